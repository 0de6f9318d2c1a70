package carrier.value;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** The bounds on values. Whatever makes a value checks it here, before allocating where it can. */
public final class Limits {
    public static final int STRING_LENGTH = 16 << 20;
    public static final int ARRAY_LENGTH = 1 << 20;
    public static final int FILE_BYTES = 1 << 30;
    public static final int DECIMAL_DIGITS = 1_000;

    /** How many arrays and objects may stand around a part of a stored value. */
    public static final int STORED_DEPTH = 500;

    public static final Instant FIRST_TIME = Instant.ofEpochSecond(-62_135_596_800L);
    public static final Instant LAST_TIME = Instant.ofEpochSecond(253_402_300_799L, 999_999_000);
    /** Long enough to span any two times, and short enough for PostgreSQL's 64 bits of microseconds. */
    public static final Duration LONGEST_DURATION = Duration.ofDays(10_000 * 366L);

    private Limits() {}

    public static void checkStringLength(long length) {
        if (length > STRING_LENGTH) {
            throw tooLarge("A string would have more than 16,777,216 characters");
        }
    }

    public static void checkArrayLength(long length) {
        if (length > ARRAY_LENGTH) {
            throw tooLarge("An array would have more than 1,048,576 items");
        }
    }

    /** Whether the number has at most 1,000 digits when it is written with no exponent. */
    public static boolean fits(BigDecimal value) {
        long scale = value.scale();
        return Math.max(value.precision() - scale, 1) + Math.max(scale, 0) <= DECIMAL_DIGITS;
    }

    public static boolean fits(Instant value) {
        return !value.isBefore(FIRST_TIME) && !value.isAfter(LAST_TIME);
    }

    public static boolean fits(LocalDate value) {
        return value.getYear() >= 1 && value.getYear() <= 9999;
    }

    public static boolean fits(Duration value) {
        return value.compareTo(LONGEST_DURATION) <= 0 && value.compareTo(LONGEST_DURATION.negated()) >= 0;
    }

    /** The number as a {@code Decimal} value. */
    public static BigDecimal decimal(BigDecimal value) {
        if (!fits(value)) {
            throw tooLarge("A Decimal would have more than 1,000 digits");
        }
        return value.scale() < 0 ? value.setScale(0) : value;
    }

    /** The instant as a {@code Time} value. */
    public static Instant time(Instant value) {
        if (!fits(value)) {
            throw tooLarge("A Time would be outside the years 1 to 9999");
        }
        return value.truncatedTo(ChronoUnit.MICROS);
    }

    public static LocalDate date(LocalDate value) {
        if (!fits(value)) {
            throw tooLarge("A Date would be outside the years 1 to 9999");
        }
        return value;
    }

    /** The duration as a {@code Duration} value. */
    public static Duration duration(Duration value) {
        if (!fits(value)) {
            throw durationTooLong();
        }
        return value.truncatedTo(ChronoUnit.MICROS);
    }

    public static Failure durationTooLong() {
        return tooLarge("A Duration would be longer than 10,000 years");
    }

    public static Failure tooLarge(String message) {
        return new Failure(500, "value_too_large", message);
    }
}
