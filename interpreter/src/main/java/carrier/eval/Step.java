package carrier.eval;

import org.jspecify.annotations.Nullable;

/** A statement. */
public abstract class Step {
    public abstract Flow execute(Frame frame);

    /**
     * The value that is returned from here on, as one expression, which needs no {@link Flow} and no boxing; {@code null}
     * if the statement has no such form.
     *
     * @param rest the same for the statements that follow, if they have one
     */
    @Nullable
    Node returned(@Nullable Node rest) {
        return null;
    }
}
