package carrier.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tree of 60 levels that shares its branches is built at once, but no walk over it would ever end. */
class SharedValuesTest {
    private static final String PROGRAM = """
            type Tree { branches: Tree[] }
            fn grow() -> Tree {
              return array.fold(array.range(0, 60), Tree { branches: [] }, (tree, _) => { branches: [tree, tree] })
            }
            route GET "/run" public -> Bool { handler { return WALK } }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"grow() == grow()", "array.contains([grow()], grow())", "array.unique([grow()]) == []"})
    void theDeadlineStopsAComparison(String walk) {
        assertThat(Transcript.of("trees.carrier", PROGRAM.replace("WALK", walk), Duration.ofMillis(200)))
                .contains("fails 504 timeout");
    }
}
