package carrier.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
    private static final String ID = "0123456789abcdef0123456789abcdef";
    private static final String IDS = "-" + ID + "-00000000000000aa-";
    private static final String PARENT = "00" + IDS + "01";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ff" + IDS + "01",
                "0g" + IDS + "01",
                "00" + IDS + "1",
                "00" + IDS + "0A",
                PARENT + "-",
                PARENT + "-more",
                PARENT + "\n",
                "01" + IDS + "01more",
                PARENT + "," + PARENT,
                "00-00000000000000000000000000000000-00000000000000aa-01",
                "00-0123456789ABCDEF0123456789ABCDEF-00000000000000aa-01",
                "00-" + ID + "-0000000000000000-01"
            })
    void aBadParentIsNoTrace(String parent) {
        assertThat(Trace.read(List.of(parent), List.of("a=1"))).isNull();
    }

    @Test
    void twoParentsAreNoTrace() {
        assertThat(Trace.read(List.of(PARENT, PARENT), List.of())).isNull();
    }

    @Test
    void aLaterVersionIsPassedOnAsTheKnownOneWithANewParent() {
        Trace trace = Trace.read(List.of("7a" + IDS + "f1-more"), List.of());

        assertThat(trace.newParent())
                .matches("00-" + ID + "-[0-9a-f]{16}-01")
                .isNotEqualTo(PARENT)
                .isNotEqualTo(trace.newParent());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a=1 ,, b@c=x y | a=1,b@c=x y,z=9", "a=1,B=2 | ''", "a= | ''", "a=1=2 | ''", "a=é | ''", "z=1 | ''"
            })
    void aStateIsKeptOnlyIfAllOfItIsValid(String line, String kept) {
        assertThat(state(List.of(line, "z=9"))).isEqualTo(kept);
    }

    @Test
    void aLongStateLosesWholeMembersFromItsEnd() {
        List<String> many = IntStream.range(0, 40).mapToObj(i -> "k" + i + "=1").toList();
        String value = "v".repeat(200);

        assertThat(state(many)).isEqualTo(String.join(",", many.subList(0, 32)));
        assertThat(state(List.of("a=" + value, "b=" + value, "c=" + value))).isEqualTo("a=" + value + ",b=" + value);
    }

    private static String state(List<String> lines) {
        return Trace.read(List.of(PARENT), lines).state();
    }
}
