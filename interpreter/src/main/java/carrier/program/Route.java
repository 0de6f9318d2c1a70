package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.types.RecordType;
import carrier.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A {@code route}. The fields of its params, query and headers are scalars or enums; the last two may also have optional
 * ones and arrays.
 *
 * @param params a field for each parameter of the path, in the path's order
 * @param handler takes params, query, headers, input and each middleware's result, in that order
 */
public record Route(
        Method method,
        PathTemplate path,
        Protection protection,
        Gate gate,
        boolean idempotent,
        @Nullable String intent,
        RecordType params,
        RecordType query,
        RecordType headers,
        @Nullable Type input,
        Type result,
        int status,
        Routine handler,
        Span span) {}
