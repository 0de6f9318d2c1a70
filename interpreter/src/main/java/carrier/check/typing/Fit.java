package carrier.check.typing;

import carrier.eval.Conversion;
import org.jspecify.annotations.Nullable;

/** Whether one type fits another. */
public sealed interface Fit {
    /** It does, through this conversion. */
    record Yes(Conversion conversion) implements Fit {}

    /** It does not; with the reason, where that lies in a field. */
    record No(@Nullable String reason) implements Fit {}
}
