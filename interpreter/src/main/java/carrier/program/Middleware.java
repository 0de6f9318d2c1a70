package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.types.RecordType;
import carrier.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A {@code middleware}.
 *
 * @param handler takes the headers
 */
public record Middleware(
        String name, @Nullable String intent, RecordType headers, Type result, Routine handler, Span span) {}
