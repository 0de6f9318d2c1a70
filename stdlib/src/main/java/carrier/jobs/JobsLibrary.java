package carrier.jobs;

import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;
import static carrier.types.TypeVariable.T;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.List;

/** The {@code jobs} namespace. */
public final class JobsLibrary implements Library {
    private static final Duration LONGEST_DELAY = Duration.ofDays(100 * 365);

    @Override
    public String namespace() {
        return "jobs";
    }

    @Override
    public String doc() {
        return "See [Jobs](jobs.md).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(Builtin.of(
                        Effect.WRITE,
                        "enqueue",
                        "Queues a job as part of the open transaction, and gives its id. While a job of that name, tenant and `unique_key` waits, it gives that one's id and adds none.")
                .takes(Parameter.jobName("name", T))
                .takes("payload", T)
                .takes("delay_seconds", INT, 0L)
                .takes("unique_key", STRING.optional(), null)
                .gives(Scalar.UUID)
                .runs(JobsLibrary::enqueue));
    }

    /** A delay that has passed already, as one computed from a date may have, is none. */
    private static Object enqueue(Arguments arguments) {
        Duration delay = Duration.ofSeconds(Math.max(0, arguments.integer(2)));
        if (delay.compareTo(LONGEST_DELAY) > 0) {
            throw Failure.invalid(
                    ProblemCode.VALIDATION_FAILED,
                    List.of(new FieldError("delay_seconds", "must be less than 100 years")));
        }
        return arguments
                .host()
                .service(JobQueue.class)
                .enqueue(
                        Work.of(arguments.host()),
                        arguments.string(0),
                        arguments.get(1),
                        delay,
                        arguments.optional(3, String.class));
    }
}
