package carrier.testing;

import carrier.value.Failure;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/**
 * The clock of one test. It stands still, so that a slow machine changes no result, but for a microsecond at each
 * reading, so that what happens later has a later time.
 */
final class TestClock extends Clock {
    private static final Instant LAST = Instant.parse("9000-01-01T00:00:00Z");

    private Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    @Override
    public synchronized Instant instant() {
        now = now.plus(1, ChronoUnit.MICROS);
        return now;
    }

    synchronized void advance(Duration duration) {
        if (duration.isNegative() || duration.compareTo(Duration.between(now, LAST)) > 0) {
            throw Failure.internal("`test.advance` moves the clock only forward, and not past the year 9000");
        }
        now = now.plus(duration);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return Clock.fixed(instant(), zone);
    }
}
