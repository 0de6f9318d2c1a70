package carrier.cache;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.MovingClock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateWindowsTest {
    private static final int CALLERS = 150_000;

    private final MovingClock clock = new MovingClock();
    private final RateWindows windows = new RateWindows(clock);

    @Test
    void aCrowdTakesBoundedMemoryAndHidesNoBusyCaller() {
        assertThat(isRefused("busy")).isFalse();
        for (int i = 0; i < CALLERS; i++) {
            assertThat(isRefused("caller " + i)).isFalse();
            if (i % 100 == 0) {
                assertThat(isRefused("busy")).isTrue();
            }
        }

        assertThat(IntStream.range(0, CALLERS)
                        .filter(i -> isRefused("caller " + i))
                        .count())
                .isBetween(1L, 105_000L);
    }

    private boolean isRefused(String caller) {
        return windows.run(new Command.Count(caller, 1, 60_000, clock.millis())) != null;
    }
}
