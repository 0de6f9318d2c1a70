package carrier.jobs;

import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.program.Job;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.Validator;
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
        this.reader = JsonReader.of(job.payload());
    }

    Job job() {
        return job;
    }

    String write(@Nullable Object payload) {
        validator.enforce(payload);
        return writer.text(payload);
    }

    @Nullable
    Object read(String stored) {
        try {
            return reader.read(stored);
        } catch (Failure misfit) {

            throw ProblemCode.VALIDATION_FAILED
                    .failure("The payload does not fit `" + job.payload() + "`")
                    .withErrors(misfit.errors());
        }
    }
}
