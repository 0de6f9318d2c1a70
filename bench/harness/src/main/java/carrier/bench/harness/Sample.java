package carrier.bench.harness;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * What one contender did in one round.
 *
 * @param value the figure to show, in its row's unit
 * @param score the figure to compare: more is better
 */
record Sample(double value, double score, OptionalDouble p99Millis, OptionalDouble cpuMicros) {
    static Sample rate(double perSecond) {
        return new Sample(perSecond, perSecond, OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** A time or a size, of which less is better. */
    static Sample cost(double value) {
        return cost(value, 1);
    }

    /** The cost of so many units of work, to be compared for each unit. */
    static Sample cost(double value, double work) {
        return new Sample(value, work / value, OptionalDouble.empty(), OptionalDouble.empty());
    }

    Sample withP99(double millis) {
        return new Sample(value, score, OptionalDouble.of(millis), cpuMicros);
    }

    Sample withCpu(Duration used, long operations) {
        return new Sample(value, score, p99Millis, OptionalDouble.of(used.toNanos() / 1e3 / operations));
    }
}
