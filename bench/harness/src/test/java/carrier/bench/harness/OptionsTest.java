package carrier.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class OptionsTest {
    private static void check(String... arguments) {
        CommandLine.populateCommand(new Options(), arguments).check();
    }

    @Test
    void rowsRunInTheirOwnOrder() {
        assertThat(Rows.named(List.of("jobs", "memory", "jobs")))
                .extracting(Row::name)
                .containsExactly("memory", "jobs");
    }

    @Test
    void refusesBeforeMeasuring() {
        assertThatThrownBy(() -> Rows.named(List.of("gte"))).hasMessageContainingAll("no row `gte`", "hello, get");
        assertThatThrownBy(() -> check("--peers", "hono,spring")).hasMessageContaining("no peer `spring`");
        assertThatThrownBy(() -> check("--rounds", "0")).hasMessage("--rounds must be from 1 to 1000.");
        assertThatThrownBy(() -> check("--json", "missing/ratios.json")).hasMessageContaining("cannot be written");
    }
}
