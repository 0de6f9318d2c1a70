package carrier.types;

/** The built-in types with no parts, and the Java class of their values. */
public enum Scalar implements Type {
    /** A {@code String}. */
    STRING("String"),
    /** A {@code Long}. */
    INT("Int"),
    /** A finite {@code Double}. */
    FLOAT("Float"),
    /** A {@code BigDecimal} whose scale is not negative. */
    DECIMAL("Decimal"),
    /** A {@code Boolean}. */
    BOOL("Bool"),
    /** A {@code java.util.UUID}. */
    UUID("UUID"),
    /** An {@code Instant} in whole microseconds, in the years 1 to 9999. */
    TIME("Time"),
    /** A {@code LocalDate} in the years 1 to 9999. */
    DATE("Date"),
    /** A {@code Duration} in whole microseconds. */
    DURATION("Duration"),
    /**
     * Java's {@code null}, a {@code Boolean}, a {@code String}, a number ({@code Long}, {@code Double} or
     * {@code BigDecimal}), or a {@code List} or ordered {@code Map} of these.
     */
    JSON("Json");

    private final String spelling;

    Scalar(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
