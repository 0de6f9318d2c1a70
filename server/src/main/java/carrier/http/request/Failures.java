package carrier.http.request;

import carrier.http.capacity.Capacity;
import carrier.value.Failure;
import java.util.Arrays;

/** Makes failures of what was thrown. */
public final class Failures {
    private Failures() {}

    /** Whatever ended a request, as a failure that tells the caller no more than it may. */
    public static Failure of(Throwable thrown) {
        if (thrown instanceof Failure failure) {
            return failure;
        }
        if (thrown instanceof OutOfMemoryError) {
            return Capacity.exceeded("The heap ran out: make less at once, or give Java more with -Xmx");
        }
        if (thrown instanceof StackOverflowError) {
            return Failure.internal("A value is nested too deeply");
        }
        String origin = Arrays.stream(thrown.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("carrier."))
                .findFirst()
                .map(frame -> ", in " + frame)
                .orElse("");
        return Failure.internal("A fault in Carrier: " + thrown + origin);
    }
}
