package carrier.pure;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.value.Limits;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TextSearchTest {
    @Property(seed = "1")
    void agreesWithJava(@ForAll("texts") String before, @ForAll("texts") String part, @ForAll("texts") String after) {
        String text = before + part + after + part + before;
        TextSearch search = new TextSearch(text, part);

        assertThat(search.next(0)).isEqualTo(text.indexOf(part));
        assertThat(search.replace("-")).isEqualTo(text.replace(part, "-"));
        assertThat(search.split()).containsExactly(text.split(Pattern.quote(part), -1));
    }

    /** A quadratic search would need days. */
    @Example
    void getsThroughItsWorstCase() {
        String text = "a".repeat(Limits.STRING_LENGTH);

        assertThat(new TextSearch(text, "a".repeat(1 << 20) + "b").next(0)).isEqualTo(-1);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("a", "aaaa", "ab", "aab")
                .list()
                .ofMinSize(1)
                .ofMaxSize(14)
                .map(parts -> String.join("", parts));
    }
}
