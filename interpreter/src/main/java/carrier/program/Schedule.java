package carrier.program;

import carrier.diagnostic.Span;
import carrier.types.DefaultValue;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A {@code schedule}, with a constant of its job's payload type. */
public record Schedule(
        String cron,
        ZoneId zone,
        Job job,
        DefaultValue payload,
        @Nullable String intent,
        Span span) {}
