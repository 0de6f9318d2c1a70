package carrier.jobs;

import com.cronutils.model.definition.CronDefinition;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ticks of a cron expression. cron-utils only matches wall-clock times here, given to it as if they were UTC: left to
 * itself it drops a time that a clock change skips.
 */
public final class Cron {
    private static final int HOUR = 2;
    private static final int DAY = 3;
    private static final int MONTH = 4;
    private static final int WEEKDAY = 5;
    private static final List<String> FIELD_NAMES = List.of("second", "minute", "hour", "day", "month");
    private static final Pattern NUMBERS = part("\\d{1,2}");
    private static final Pattern MONTHS = part("(?:\\d{1,2}|JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)");

    private static final CronDefinition SIX_FIELDS = CronDefinitionBuilder.defineCron()
            .withSeconds()
            .withValidRange(0, 59)
            .withStrictRange()
            .and()
            .withMinutes()
            .withValidRange(0, 59)
            .withStrictRange()
            .and()
            .withHours()
            .withValidRange(0, 23)
            .withStrictRange()
            .and()
            .withDayOfMonth()
            .withValidRange(1, 31)
            .withStrictRange()
            .and()
            .withMonth()
            .withValidRange(1, 12)
            .withStrictRange()
            .and()
            .withDayOfWeek()
            .withValidRange(0, 7)
            .withMondayDoWValue(1)
            .withIntMapping(7, 0)
            .withStrictRange()
            .and()
            .instance();

    /** One for each day field that is set, since either may match. */
    private final List<ExecutionTime> patterns = new ArrayList<>();

    private final boolean everyHour;

    /** Reads an expression that {@link #fault} accepts. */
    public Cron(String expression) {
        List<String> fields = fields(expression);

        checkSpelling(fields);
        everyHour = fields.get(HOUR).equals("*");
        if (!fields.get(WEEKDAY).equals("*")) {
            fields.set(WEEKDAY, Weekdays.spell(fields.get(WEEKDAY)));
            patterns.add(parse(fields, DAY));
        }
        if (!fields.get(DAY).equals("*") || patterns.isEmpty()) {
            patterns.add(parse(fields, WEEKDAY));
        }
    }

    /** What is wrong with an expression, as a clause; {@code null} if nothing is. */
    public static @Nullable String fault(String expression) {
        int count = expression.isBlank() ? 0 : expression.strip().split("\\s+").length;
        if (count != 5 && count != 6) {
            return "has " + count + (count == 1 ? " field" : " fields") + ", and needs five or six";
        }
        try {
            return new Cron(expression)
                            .wallClockAfter(LocalDateTime.of(2000, 1, 1, 0, 0))
                            .isPresent()
                    ? null
                    : "names a day that never comes";
        } catch (RuntimeException refused) {
            return "is not valid: "
                    + String.valueOf(refused.getMessage()).replaceFirst("^Failed to parse[^.]*\\. ", "");
        }
    }

    /** The first tick after a moment. */
    public Instant next(Instant after, ZoneId zone) {
        Instant start = after.truncatedTo(ChronoUnit.SECONDS);
        return everyHour ? nextAsTheClockRuns(start, zone.getRules()) : nextOncePerWallTime(start, zone);
    }

    /** An hour that is repeated has its ticks twice. */
    private Instant nextAsTheClockRuns(Instant after, ZoneRules rules) {
        Instant from = after;
        while (true) {
            ZoneOffset offset = rules.getOffset(from.plusSeconds(1));
            Instant tick = wallClockAfter(LocalDateTime.ofInstant(from, offset))
                    .orElseThrow()
                    .toInstant(offset);
            ZoneOffsetTransition change = rules.nextTransition(from.plusSeconds(1));
            if (change == null || tick.isBefore(change.getInstant())) {
                return tick;
            }
            from = change.getInstant().minusSeconds(1);
        }
    }

    /** A time that is skipped ticks when the clock changes, and one that is repeated the first time. */
    private Instant nextOncePerWallTime(Instant after, ZoneId zone) {
        LocalDateTime wall = LocalDateTime.ofInstant(after, zone);
        while (true) {
            wall = wallClockAfter(wall).orElseThrow();
            ZoneOffsetTransition change = zone.getRules().getTransition(wall);
            Instant tick = change != null && change.isGap()
                    ? change.getInstant()
                    : wall.atZone(zone).toInstant();
            if (tick.isAfter(after)) {
                return tick;
            }
        }
    }

    private Optional<LocalDateTime> wallClockAfter(LocalDateTime wall) {
        return patterns.stream()
                .flatMap(pattern -> pattern.nextExecution(wall.atZone(ZoneOffset.UTC)).stream())
                .map(ZonedDateTime::toLocalDateTime)
                .min(Comparator.naturalOrder());
    }

    private static List<String> fields(String expression) {
        List<String> fields = new ArrayList<>(
                List.of(expression.strip().toUpperCase(Locale.ROOT).split("\\s+")));
        if (fields.size() == 5) {
            fields.add(0, "0");
        }
        fields.replaceAll(field -> field.equals("?") ? "*" : field);
        return fields;
    }

    private static Pattern part(String value) {
        return Pattern.compile("(?:\\*|" + value + "(?:-" + value + ")?)(?:/\\d{1,2})?");
    }

    /** cron-utils answers some typos with the text of a Java exception, and names no field. */
    private static void checkSpelling(List<String> fields) {
        for (int i = 0; i < WEEKDAY; i++) {
            for (String part : fields.get(i).split(",", -1)) {
                if (!(i == MONTH ? MONTHS : NUMBERS).matcher(part).matches()) {
                    throw new IllegalArgumentException("`" + part + "` is no " + FIELD_NAMES.get(i)
                            + "; write `*`, a value, a range such as `1-5` or a step such as `*/2`");
                }
            }
        }
    }

    private static ExecutionTime parse(List<String> fields, int opened) {
        List<String> others = new ArrayList<>(fields);
        others.set(opened, "*");
        return ExecutionTime.forCron(new CronParser(SIX_FIELDS).parse(String.join(" ", others)));
    }
}
