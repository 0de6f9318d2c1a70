package carrier.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row's measurements.
 *
 * @param samples one for each round, by contender; Carrier comes first
 * @param targets the ratio to reach, for the peers that have one
 * @param note figures that the tables have no column for
 */
record Result(
        String row,
        String unit,
        Map<String, List<Sample>> samples,
        Map<String, Double> targets,
        @Nullable String note) {
    static final String CARRIER = "carrier";

    /** The name of a fixed limit, as a peer. */
    static final String TARGET = "target";

    Result withNote(String sentences) {
        return new Result(row, unit, samples, targets, sentences);
    }

    /** Carrier against a peer: the median of the rounds' own ratios, so that a slow minute cancels out. */
    record Ratio(
            String row,
            String peer,
            double median,
            double min,
            double max,
            @Nullable Double target) {
        boolean fallsShort() {
            return target != null && median < target;
        }
    }

    List<Ratio> ratios() {
        List<Sample> own = Objects.requireNonNull(samples.get(CARRIER));
        List<Ratio> ratios = new ArrayList<>();
        samples.forEach((peer, theirs) -> {
            if (!peer.equals(CARRIER)) {
                double[] each = IntStream.range(0, own.size())
                        .mapToDouble(round ->
                                own.get(round).score() / theirs.get(round).score())
                        .sorted()
                        .toArray();
                ratios.add(new Ratio(
                        row, peer, Statistics.median(each), each[0], each[each.length - 1], targets.get(peer)));
            }
        });
        return ratios;
    }
}
