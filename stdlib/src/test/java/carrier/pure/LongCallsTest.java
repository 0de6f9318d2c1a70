package carrier.pure;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Identity;
import carrier.database.Services;
import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.value.PatternParser;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class LongCallsTest {
    @Test
    void stopOnceTheTimeIsUp() {
        String text = "a".repeat(10_000);
        try (Work late = new Work(null, Services.EMPTY, Identity.ANONYMOUS, "late", Duration.ofSeconds(-1))) {
            assertThatThrownBy(() -> PatternParser.parse("a*")
                            .matcher(new WatchedText(text, late))
                            .matches())
                    .hasMessage("The request ran out of time");
            assertThatThrownBy(() -> Pieces.mapping(piece -> piece).call(new Arguments(late, text)))
                    .hasMessage("The request ran out of time");
            assertThatThrownBy(() -> Traversals.contains(new Arguments(late, List.of(text), "b")))
                    .hasMessage("The request ran out of time");
        }
    }
}
