package carrier.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that would go on for days, in steps that are each too small to read the clock. */
class EndlessWorkTest {
    private static final String PROGRAM = """
            fn fib(n: Int) -> Int { if n < 2 { return n } return fib(n - 1) + fib(n - 2) }
            route GET "/run" public -> Bool { handler { let all = array.range(0, 1000000)  return WORK } }
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fib(90) == array.length(all)",
                "array.any(all, a => array.any(all, b => a + b < 0))",
                "array.fold(all, 0, (a, _) => array.fold(all, a, (b, _) => b)) == 0"
            })
    void theDeadlineStopsIt(String work) {
        assertThat(Transcript.of("endless.carrier", PROGRAM.replace("WORK", work), Duration.ofMillis(50)))
                .contains("fails 504 timeout");
    }
}
