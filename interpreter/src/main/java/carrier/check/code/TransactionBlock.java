package carrier.check.code;

import carrier.eval.Isolation;

/** The level that a transaction begins at: the highest that it, or any block that it can reach, asks for. */
public final class TransactionBlock {
    private Isolation isolation = Isolation.READ_COMMITTED;

    public Isolation isolation() {
        return isolation;
    }

    /** Raises the level to at least this one; true if that changed it. */
    public boolean raise(Isolation level) {
        boolean higher = level.compareTo(isolation) > 0;
        if (higher) {
            isolation = level;
        }
        return higher;
    }
}
