package carrier.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class WrkOutputTest {
    private static WrkOutput parse(int requests, int refused, int lost) {
        return WrkOutput.parse("""
                Running 2s test @ http://127.0.0.1:4000
                  1 threads and 32 connections
                Requests/sec:  20000.00
                result requests=%d micros=2100000 p99_micros=5250 refused=%d lost=%d
                """.formatted(requests, refused, lost));
    }

    @Test
    void readsTheRateAndTheTail() {
        WrkOutput output = parse(42_000, 0, 0);
        assertThat(output.perSecond()).isEqualTo(20_000);
        assertThat(output.p99Micros()).isEqualTo(5250);
        assertThat(output.allSucceeded()).isTrue();
    }

    @Test
    void oneFailureOrNoAnswerSpoilsARun() {
        assertThat(List.of(parse(42_000, 1, 0), parse(42_000, 0, 1), parse(0, 0, 0)))
                .noneMatch(WrkOutput::allSucceeded);
    }

    @Test
    void showsOutputThatHasNoResult() {
        assertThatThrownBy(() -> WrkOutput.parse("unable to connect"))
                .isInstanceOf(Fault.class)
                .hasMessageContaining("unable to connect");
    }
}
