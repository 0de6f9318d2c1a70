package carrier.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the targets in working order between campaigns. */
class TargetsTest {
    static Set<String> names() {
        return Targets.ALL.keySet();
    }

    @ParameterizedTest
    @MethodSource("names")
    void itsSeedsBreakNoRuleAndSomeAreAccepted(String name) throws Exception {
        FuzzTarget target = Targets.ALL.get(name).get();
        int accepted = 0;
        for (String seed : Campaign.seeds(target, 100)) {
            accepted += target.accepts(seed.getBytes(UTF_8)) ? 1 : 0;
        }
        assertThat(accepted).isPositive();
    }
}
