package carrier.bench.harness;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The results as text. */
final class Report {
    private Report() {}

    static String json(List<Result> results) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode rows = mapper.createObjectNode();
        for (Result result : results) {
            ObjectNode peers = rows.putObject(result.row());
            result.ratios().forEach(ratio -> peers.put(ratio.peer(), Math.round(ratio.median() * 1000) / 1000.0));
        }
        return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(rows) + "\n";
    }

    static String markdown(List<Result> results) {
        StringBuilder text =
                new StringBuilder("| Row | Against | Ratio | Range of rounds | Target |\n|---|---|--:|--:|---|\n");
        for (Result result : results) {
            for (Result.Ratio ratio : result.ratios()) {
                Double target = ratio.target();
                text.append(String.format(
                        Locale.ROOT,
                        "| `%s` | `%s` | %.2f | %.2f–%.2f | %s |\n",
                        ratio.row(),
                        ratio.peer(),
                        ratio.median(),
                        ratio.min(),
                        ratio.max(),
                        target == null ? "" : target + (ratio.fallsShort() ? ", **short**" : ", met")));
            }
        }
        text.append("\n| Row | Of | Median | p99, ms | Server CPU for each, µs |\n|---|---|--:|--:|--:|\n");
        for (Result result : results) {
            result.samples()
                    .forEach((name, samples) -> text.append(String.format(
                            "| `%s` | `%s` | %s %s | %s | %s |\n",
                            result.row(),
                            name,
                            median(samples, sample -> OptionalDouble.of(sample.value())),
                            result.unit(),
                            median(samples, Sample::p99Millis),
                            median(samples, Sample::cpuMicros))));
        }
        results.stream()
                .filter(result -> result.note() != null)
                .forEach(result -> text.append("\n`" + result.row() + "`: " + result.note() + "\n"));
        return text.toString();
    }

    private static String median(List<Sample> samples, Function<Sample, OptionalDouble> figure) {
        double[] values = samples.stream()
                .map(figure)
                .flatMapToDouble(OptionalDouble::stream)
                .toArray();
        if (values.length == 0) {
            return "";
        }
        double median = Statistics.median(values);
        return String.format(Locale.ROOT, median >= 100 ? "%,.0f" : median >= 10 ? "%.1f" : "%.2f", median);
    }
}
