package carrier.eval;

/** The isolation levels of a transaction, weakest first. */
public enum Isolation {
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
}
