package carrier.jobs;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Spells out the weekday field of a cron expression. Sunday is both 0 and 7, and cron-utils mixes the two up in ranges and
 * steps, so it is given single days.
 */
final class Weekdays {
    private static final List<String> NAMES = List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");
    private static final int LAST = 7;
    private static final String DAY = "(0?[0-7]|" + String.join("|", NAMES) + ")";
    private static final Pattern PART = Pattern.compile("(?:\\*|" + DAY + "(?:-" + DAY + ")?)(?:/(0?[1-7]))?");

    private Weekdays() {}

    /** Gives a list of days from 0 to 6, or throws an {@link IllegalArgumentException} that names the faulty part. */
    static String spell(String field) {
        return Stream.of(field.split(",", -1))
                .flatMapToInt(Weekdays::days)
                .map(day -> day % LAST)
                .distinct()
                .sorted()
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
    }

    private static IntStream days(String text) {
        Matcher part = PART.matcher(text);
        if (!part.matches()) {
            throw new IllegalArgumentException(
                    "`" + text + "` is no weekday; days go from 0 to 7 or SUN to SAT, and steps from 1 to 7");
        }
        String start = part.group(1);
        String end = part.group(2);
        String every = part.group(3);
        int from = start == null ? 0 : number(start);
        int to = end != null ? number(end) : start == null || every != null ? LAST : from;
        int last = "SUN".equals(end) && from > 0 ? LAST : to;
        if (last < from) {
            throw new IllegalArgumentException("the weekdays `" + text + "` end before they start");
        }
        int step = every == null ? 1 : Integer.parseInt(every);
        return IntStream.iterate(from, day -> day <= last, day -> day + step);
    }

    private static int number(String day) {
        return NAMES.contains(day) ? NAMES.indexOf(day) : Integer.parseInt(day);
    }
}
