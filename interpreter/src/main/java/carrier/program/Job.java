package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.types.Type;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A {@code job}. One that declares no parameter has the empty record as its payload.
 *
 * @param routine takes the payload, and runs whole in one transaction
 */
public record Job(
        String name,
        @Nullable String intent,
        Type payload,
        int attempts,
        Duration timeout,
        Routine routine,
        Span span) {}
