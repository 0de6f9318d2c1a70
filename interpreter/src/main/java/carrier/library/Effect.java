package carrier.library;

/** What a built-in touches. Only a pure one may be called in a {@code fn}. */
public enum Effect {
    PURE("nothing"),
    CLOCK("the clock"),
    RANDOMNESS("randomness"),
    LOG("the log"),
    /** Reads who is calling. */
    CALLER("the request"),
    /** Changes who is calling, which only a middleware may. */
    ASSUME("the request"),
    /** Reads the request as it arrived, which only a handler or a middleware may. */
    RAW_REQUEST("the request"),
    /** Changes the response. */
    RESPONSE("the request"),
    /** Drives the service from a test. */
    TEST("the service under test"),
    CACHE("the cache"),
    NETWORK("the network"),
    READ("the database"),
    /** Reads the database, and needs a transaction. */
    LOCK("the database"),
    WRITE("the database");

    private final String subject;

    Effect(String subject) {
        this.subject = subject;
    }

    /** What is touched, as it follows "uses". */
    public String subject() {
        return subject;
    }

    public boolean usesDatabase() {
        return this == READ || this == LOCK || this == WRITE;
    }
}
