package carrier.diagnostic;

import org.jspecify.annotations.Nullable;

/**
 * A fault in a program's surroundings, such as a taken port or an unreachable database. Its message is shown to the user
 * as it is: whole sentences that say what to do, with no secret in them.
 */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String message) {
        this(message, null);
    }

    public Refusal(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
