package carrier.value;

import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's intervals as durations. A month and a year are as long as its {@code extract(epoch from …)} takes them. */
public final class Intervals {
    private static final Duration MONTH = Duration.ofDays(30);
    private static final Duration YEAR = Duration.ofDays(365).plusHours(6);
    private static final Pattern INTERVAL = Pattern.compile("(?!\\z)"
            + "(?:(?<years>[-+]?\\d{1,10}) years? ?)?"
            + "(?:(?<months>[-+]?\\d{1,10}) mons? ?)?"
            + "(?:(?<days>[-+]?\\d{1,10}) days? ?)?"
            + "(?:(?<clock>[-+]?)(?<hours>\\d{1,10}):(?<minutes>\\d\\d):(?<seconds>\\d\\d(?:\\.\\d{1,6})?))?");

    private Intervals() {}

    /** The length of an interval's calendar parts. */
    public static Duration of(long years, long months, long days) {
        return YEAR.multipliedBy(years).plus(MONTH.multipliedBy(months)).plusDays(days);
    }

    /** Reads an interval as PostgreSQL writes it into JSON, such as {@code 1 day 02:30:00}, or else ISO 8601. */
    public static Duration parse(String text) {
        Matcher parts = INTERVAL.matcher(text);
        if (!parts.matches()) {
            return DurationParser.parse(text);
        }
        Duration duration = of(amount(parts, "years"), amount(parts, "months"), amount(parts, "days"))
                .plus(clock(parts));
        if (!Limits.fits(duration)) {
            throw DurationParser.tooLong();
        }
        return duration;
    }

    private static Duration clock(Matcher parts) {
        String sign = parts.group("clock");
        return sign == null
                ? Duration.ZERO
                : Duration.parse(sign + "PT" + parts.group("hours") + "H" + parts.group("minutes") + "M"
                        + parts.group("seconds") + "S");
    }

    private static long amount(Matcher parts, String unit) {
        return Long.parseLong(Objects.requireNonNullElse(parts.group(unit), "0"));
    }
}
