package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** {@link Cron} against a matcher that tries every minute. */
class CronPropertiesTest {
    /** Changes at 02:00, at midnight, by half an hour, by two hours, and one (Apia, 2011) that skips a whole day. */
    private static final List<String> ZONES = List.of(
            "UTC",
            "Europe/Oslo",
            "America/New_York",
            "America/Santiago",
            "America/Havana",
            "Australia/Lord_Howe",
            "Antarctica/Troll",
            "Pacific/Apia",
            "Asia/Kathmandu");

    private static final int TICKS = 12;

    private record Field(String text, BitSet values) {
        boolean isOpen() {
            return text.equals("*");
        }
    }

    private record Pattern(Field second, Field minute, Field hour, Field day, Field month, Field weekday) {
        String text() {
            return String.join(" ", second.text, minute.text, hour.text, day.text, month.text, weekday.text);
        }

        boolean matches(LocalDateTime wall) {
            int number = wall.getDayOfWeek().getValue();
            boolean onWeekday = weekday.values.get(number) || weekday.values.get(number % 7);
            boolean onDay = day.values.get(wall.getDayOfMonth());
            return minute.values.get(wall.getMinute())
                    && hour.values.get(wall.getHour())
                    && month.values.get(wall.getMonthValue())
                    && ((day.isOpen() || weekday.isOpen()) ? onDay && onWeekday : onDay || onWeekday);
        }
    }

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void ticksAreThoseThatTheClockOnTheWallMatches(@ForAll Random random) {
        Pattern pattern = new Pattern(
                random.nextInt(4) == 0 ? field(random, 0, 59, 0.1) : new Field("0", BitSet.valueOf(new long[] {1})),
                field(random, 0, 59, 0.1),
                random.nextBoolean() ? field(random, 0, 3, 23) : field(random, 0, 23, 0.4),
                field(random, 1, 31, 0.7),
                field(random, 1, 12, 0.8),
                field(random, 0, 7, 0.7));
        ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
        Instant start = start(random, zone);
        Instant end = start.truncatedTo(ChronoUnit.MINUTES).plus(Duration.ofDays(33));
        List<Instant> expected = Stream.iterate(
                        start.truncatedTo(ChronoUnit.MINUTES), end::isAfter, minute -> minute.plusSeconds(60))
                .flatMap(minute -> ticksIn(minute, pattern, zone))
                .filter(start::isBefore)
                .distinct()
                .limit(TICKS)
                .toList();
        Cron cron = new Cron(pattern.text());

        Stream<Instant> ticks = Cron.fault(pattern.text()) != null
                ? Stream.empty()
                : Stream.iterate(cron.next(start, zone), end::isAfter, tick -> cron.next(tick, zone));

        assertThat(ticks.limit(TICKS).toList())
                .as("%s in %s after %s", pattern.text(), zone, start)
                .isEqualTo(expected);
    }

    private static Stream<Instant> ticksIn(Instant minute, Pattern pattern, ZoneId zone) {
        LocalDateTime wall = LocalDateTime.ofInstant(minute, zone);
        LocalDateTime next =
                LocalDateTime.ofInstant(minute.minusSeconds(60), zone).plusMinutes(1);
        boolean once = !pattern.hour.isOpen();
        boolean skipped = once
                && next.isBefore(wall)
                && Stream.iterate(next, wall::isAfter, time -> time.plusMinutes(1))
                        .anyMatch(pattern::matches);
        boolean matches =
                pattern.matches(wall) && (!once || wall.atZone(zone).toInstant().equals(minute));
        Stream<Instant> usual = matches ? pattern.second.values.stream().mapToObj(minute::plusSeconds) : Stream.empty();
        return skipped ? Stream.concat(Stream.of(minute), usual) : usual;
    }

    /** Mostly within hours of a clock change. */
    private static Instant start(Random random, ZoneId zone) {
        Instant any = Instant.parse("2011-01-01T00:00:00Z").plusSeconds(random.nextInt(6 * 365 * 86_400));
        ZoneOffsetTransition change = zone.getRules().nextTransition(any);
        return change == null || random.nextInt(4) == 0
                ? any
                : change.getInstant().plusMillis(random.nextInt(-3 * 3_600_000, 3_600_000));
    }

    private static Field field(Random random, int low, int high, double chanceOfAll) {
        if (random.nextDouble() >= chanceOfAll) {
            return field(random, low, high, high);
        }
        BitSet all = new BitSet();
        all.set(low, high + 1);
        return new Field("*", all);
    }

    /** A list of values, ranges and steps that name nothing above {@code high}, in a field that ends at {@code last}. */
    private static Field field(Random random, int low, int high, int last) {
        List<String> parts = new ArrayList<>();
        BitSet values = new BitSet();
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            int from = random.nextInt(low, high + 1);
            int to = random.nextInt(from, high + 1);
            int step = random.nextInt(2, high - low + 1);
            parts.add(
                    switch (random.nextInt(6)) {
                        case 0 -> add(values, from, to, 1, from + "-" + to);
                        case 1 -> add(values, from, to, step, from + "-" + to + "/" + step);
                        case 2 -> add(values, low, last, step, "*/" + step);
                        case 3 -> add(values, from, last, step, from + "/" + step);
                        default -> add(values, from, from, 1, "" + from);
                    });
        }
        return new Field(String.join(",", parts), values);
    }

    private static String add(BitSet values, int from, int to, int step, String text) {
        for (int value = from; value <= to; value += step) {
            values.set(value);
        }
        return text;
    }
}
