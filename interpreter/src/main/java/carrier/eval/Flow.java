package carrier.eval;

/** How a statement ended. */
public enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    /** The routine is over, and its result is in the frame. */
    RETURN
}
