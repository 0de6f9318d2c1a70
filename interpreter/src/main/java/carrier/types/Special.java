package carrier.types;

/** The types that no field can have. */
public enum Special implements Type {
    /** No value. It evaluates to Java's {@code null}. */
    VOID("Void"),
    /** The type of the literal {@code null}. */
    NULL("null"),
    /** The type of {@code fail(…)} and of the items of {@code []}: there is no such value, so it fits everywhere. */
    NEVER("Never"),
    /** The type of what has an error. It fits both ways, so one mistake is reported once. No program that runs has it. */
    UNKNOWN("_");

    private final String spelling;

    Special(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
