package carrier.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResultTest {
    private static Result result(List<Sample> carrier, List<Sample> peer) {
        Map<String, List<Sample>> samples = new LinkedHashMap<>();
        samples.put("carrier", carrier);
        samples.put("javalin", peer);
        return new Result("get", "requests/s", samples, Map.of("javalin", 0.9), null);
    }

    private static List<Sample> rates(double... values) {
        return Arrays.stream(values).mapToObj(Sample::rate).toList();
    }

    @Test
    void takesMediansAndQuantilesOfUnsortedValues() {
        assertThat(Statistics.median(9, 1, 4)).isEqualTo(4);
        assertThat(Statistics.median(9, 1, 4, 2)).isEqualTo(3);
        assertThat(Statistics.quantile(0.75, 30, 10, 20)).isEqualTo(25);
        assertThat(Statistics.quantile(0.99, 7)).isEqualTo(7);
    }

    @Test
    void pairsTheRoundsBeforeTakingTheMedian() {
        // The ratio of the two medians would be 1.
        assertThat(result(rates(100, 200, 400), rates(200, 400, 100)).ratios())
                .containsExactly(new Result.Ratio("get", "javalin", 0.5, 0.5, 4, 0.9));
    }

    @Test
    void aLowerCostForEachUnitOfWorkIsBetter() {
        assertThat(result(List.of(Sample.cost(2)), List.of(Sample.cost(8)))
                        .ratios()
                        .get(0)
                        .median())
                .isEqualTo(4);
        assertThat(result(List.of(Sample.cost(4, 10)), List.of(Sample.cost(2, 1)))
                        .ratios()
                        .get(0)
                        .median())
                .isEqualTo(5);
    }

    @Test
    void reportsAShortRowAsItIs() throws IOException {
        Sample carrier = Sample.rate(2000).withP99(4.5).withCpu(Duration.ofMillis(100), 4000);
        List<Result> results = List.of(result(List.of(carrier), rates(3000)));
        assertThat(Report.json(results)).isEqualToIgnoringWhitespace("{\"get\":{\"javalin\":0.667}}");
        assertThat(Report.markdown(results))
                .contains(
                        "| `get` | `javalin` | 0.67 | 0.67–0.67 | 0.9, **short** |",
                        "| `get` | `carrier` | 2,000 requests/s | 4.50 | 25.0 |",
                        "| `get` | `javalin` | 3,000 requests/s |  |  |");
    }

    @Test
    void everyRoundMeasuresEachContenderOnceInAChangingOrder() throws Exception {
        StringBuilder order = new StringBuilder();
        Contest contest = new Contest(7, new Random(1));
        for (String name : List.of("a", "b")) {
            contest.add(name, () -> Sample.rate(order.append(name).length()));
        }
        assertThat(contest.run("row", "ms", Map.of()).samples().values()).allMatch(samples -> samples.size() == 7);
        assertThat(order.toString().split("(?<=\\G..)")).hasSize(7).containsOnly("ab", "ba");
    }
}
