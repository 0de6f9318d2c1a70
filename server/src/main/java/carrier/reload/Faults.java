package carrier.reload;

import carrier.diagnostic.Refusal;
import java.util.Arrays;

/** Words whatever stopped a command or a reload, without a stack trace. */
public final class Faults {
    private Faults() {}

    public static String explain(Throwable failure) {
        if (failure instanceof Refusal) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "Carrier ran out of memory; give Java more, as with -Xmx512m.";
        }
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("carrier."))
                .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                .findFirst()
                .orElse("");
        return "Carrier has a fault of its own; please report it: " + failure + place + ".";
    }
}
