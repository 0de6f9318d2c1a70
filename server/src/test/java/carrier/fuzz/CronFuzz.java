package carrier.fuzz;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.jobs.Cron;
import java.time.Instant;
import java.time.ZoneId;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The expression of a schedule. */
final class CronFuzz implements FuzzTarget {
    private static final Instant BEFORE_CLOCK_CHANGE = Instant.parse("2026-03-29T00:59:59Z");
    private static final Pattern JAVA_TALK =
            Pattern.compile("For input string|out of bounds|Cannot invoke|valid: null$");

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("CronTest");
    }

    @Override
    public boolean accepts(byte[] input) {
        String expression = new String(input, UTF_8);
        String fault = Cron.fault(expression);
        if (fault != null) {
            require(
                    !JAVA_TALK.matcher(fault).find()
                            || JAVA_TALK.matcher(expression).find(),
                    "Java's own words",
                    fault);
            return false;
        }
        Cron cron = new Cron(expression);
        ZoneId zone = ZoneId.of("Europe/Berlin");
        Instant tick = cron.next(BEFORE_CLOCK_CHANGE, zone);
        require(tick.isAfter(BEFORE_CLOCK_CHANGE) && cron.next(tick, zone).isAfter(tick), "time stands still", tick);
        require(cron.next(tick.minusSeconds(1), zone).equals(tick), "a tick depends on who asks when", tick);
        return true;
    }
}
