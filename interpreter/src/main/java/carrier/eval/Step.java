package carrier.eval;

/** A statement. */
public abstract class Step {
    public abstract Flow execute(Frame frame);
}
