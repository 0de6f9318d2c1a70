package carrier.jobs;

import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.program.Job;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.Validator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job, and how its payload is stored. The annotations are enforced both ways, since the program may change between. */
final class Payloads {
    private final Job job;
    private final Validator validator;
    private final JsonWriter writer;
    private final JsonReader reader;

    Payloads(Job job) {
        this.job = job;
        this.validator = Validator.of(job.payload());
        this.writer = JsonWriter.stored(job.payload());
        this.reader = JsonReader.stored(job.payload());
    }

    Job job() {
        return job;
    }

    String write(@Nullable Object payload) {
        return writer.text(valid(payload));
    }

    @Nullable
    Object read(String stored) {
        try {
            return valid(reader.read(stored));
        } catch (Failure misfit) {
            // The reader names the fields in its reason, and the validator in its errors.
            String reason = misfit.reason() == null ? "" : ". " + misfit.reason();
            throw ProblemCode.VALIDATION_FAILED
                    .failure("The payload does not fit `" + job.payload() + "`" + reason)
                    .withErrors(misfit.errors());
        }
    }

    private @Nullable Object valid(@Nullable Object payload) {
        List<FieldError> errors = validator.errors(payload);
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, errors);
        }
        return payload;
    }
}
