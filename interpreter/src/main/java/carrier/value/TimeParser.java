package carrier.value;

import carrier.types.Scalar;
import carrier.value.ScalarParser.Invalid;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads RFC 3339 times and dates, throwing {@link Invalid}. */
public final class TimeParser {
    private static final String DAY = "(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)";
    private static final String CLOCK =
            "(?<hour>\\d\\d):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d{1,6})\\d*+)?)?";
    private static final String OFFSET =
            "(?<offset>[Zz]|(?<sign>[-+ ])(?<offsetHours>[01]\\d|2[0-3])(?::?(?<offsetMinutes>[0-5]\\d))?)";
    private static final Pattern DATE = Pattern.compile(DAY);
    private static final Pattern TIME = Pattern.compile(DAY + "(?:[Tt ]" + CLOCK + OFFSET + "?)?");
    private static final int LEAP_SECOND = 60;
    private static final int LAST_MICROSECOND = 999_999_000;

    private TimeParser() {}

    /** A time with an offset. Digits past the microsecond are dropped, and a leap second is the end of its minute. */
    public static Instant time(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches() || " ".equals(parts.group("sign"))) {
            throw ScalarParser.mismatch(Scalar.TIME);
        }
        return instant(parts);
    }

    /** As {@link #time}, but the offset's {@code +} may have become a space. */
    static Instant timeInUrl(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            throw ScalarParser.mismatch(Scalar.TIME);
        }
        return instant(parts);
    }

    public static LocalDate date(String text) {
        Matcher parts = DATE.matcher(text);
        if (!parts.matches()) {
            throw ScalarParser.mismatch(Scalar.DATE);
        }
        LocalDate date = day(parts);
        if (!Limits.fits(date)) {
            throw outOfYears();
        }
        return date;
    }

    private static Instant instant(Matcher parts) {
        if (parts.group("hour") == null) {
            throw new Invalid("must have a time of day and an offset, such as 2026-01-31T09:30:00Z");
        }
        if (parts.group("offset") == null) {
            throw new Invalid("must end with a time zone offset, such as Z or +01:00");
        }
        // ZoneOffset ends at 18 hours, and RFC 3339 at 23:59.
        long offset = 3_600L * number(parts, "offsetHours") + 60L * number(parts, "offsetMinutes");
        Instant time = day(parts)
                .atTime(clock(parts))
                .toInstant(ZoneOffset.UTC)
                .plusSeconds("-".equals(parts.group("sign")) ? offset : -offset);
        if (!Limits.fits(time)) {
            throw outOfYears();
        }
        return time;
    }

    private static LocalDate day(Matcher parts) {
        try {
            return LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
        } catch (DateTimeException noSuchDay) {
            throw new Invalid("must be a day that the calendar has");
        }
    }

    private static LocalTime clock(Matcher parts) {
        int second = number(parts, "second");
        String fraction = parts.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
        try {
            LocalTime minute = LocalTime.of(number(parts, "hour"), number(parts, "minute"));
            return second == LEAP_SECOND
                    ? minute.withSecond(LEAP_SECOND - 1).withNano(LAST_MICROSECOND)
                    : minute.withSecond(second).withNano(nanos);
        } catch (DateTimeException noSuchTime) {
            throw new Invalid("must have a time of day from 00:00:00 to 23:59:59");
        }
    }

    private static int number(Matcher parts, String name) {
        String digits = parts.group(name);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Invalid outOfYears() {
        return new Invalid("must be in the years 1 to 9999");
    }
}
