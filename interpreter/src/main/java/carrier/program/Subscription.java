package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Conversion;
import carrier.types.RecordType;

/** An {@code on Event run job}, and how the event becomes the job's payload. */
public record Subscription(RecordType event, Job job, Conversion toPayload, Span span) {}
