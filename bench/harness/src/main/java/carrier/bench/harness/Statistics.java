package carrier.bench.harness;

import java.util.Arrays;

/** Order statistics, which a disturbed round does not move. */
final class Statistics {
    private Statistics() {}

    static double median(double... values) {
        return quantile(0.5, values);
    }

    /** Interpolates between the two nearest values. */
    static double quantile(double share, double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[(int) Math.ceil(rank)] - sorted[below]);
    }
}
