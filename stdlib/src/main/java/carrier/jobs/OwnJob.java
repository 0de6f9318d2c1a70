package carrier.jobs;

import carrier.database.Work;
import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.program.Job;
import carrier.types.Scalar;
import carrier.value.Failure;
import java.time.Duration;
import java.util.UUID;
import java.util.function.BiConsumer;

/** Makes the jobs that are Carrier's own. Each takes an id, and runs for no caller. */
public final class OwnJob {
    /** Starts their names. No program can declare a name with a dot. */
    public static final String PREFIX = "carrier.";

    /** The cause of a failure that no later attempt can mend. */
    private static final class Hopeless extends Exception {
        private static final long serialVersionUID = 1;
    }

    private OwnJob() {}

    public static Job of(String name, int attempts, Duration timeout, Span span, BiConsumer<Work, UUID> body) {
        Routine routine = Routine.of(name, span, arguments -> {
            body.accept(Work.of(arguments.host()), arguments.get(0, UUID.class));
            return null;
        });
        return new Job(name, null, Scalar.UUID, attempts, timeout, routine, span);
    }

    /** Makes a failure end its job, whatever attempts are left. */
    public static Failure forGood(Failure failure) {
        return failure.withCause(new Hopeless());
    }

    static boolean isForGood(Failure failure) {
        return failure.getCause() instanceof Hopeless;
    }
}
