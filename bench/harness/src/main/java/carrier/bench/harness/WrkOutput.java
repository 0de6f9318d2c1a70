package carrier.bench.harness;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The line that load.lua prints.
 *
 * @param refused answers that were not a 2xx
 * @param lost requests that broke their connection or timed out
 */
record WrkOutput(long requests, long micros, long p99Micros, long refused, long lost) {
    private static final Pattern LINE = Pattern.compile(
            "^result requests=(\\d+) micros=(\\d+) p99_micros=(\\d+) refused=(\\d+) lost=(\\d+)$", Pattern.MULTILINE);

    static WrkOutput parse(String output) {
        Matcher line = LINE.matcher(output);
        if (!line.find()) {
            throw new Fault("wrk gave no result:\n" + output);
        }
        long[] numbers = IntStream.rangeClosed(1, 5)
                .mapToLong(group -> Long.parseLong(line.group(group)))
                .toArray();
        return new WrkOutput(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }

    boolean allSucceeded() {
        return requests > 0 && refused == 0 && lost == 0;
    }

    Sample sample() {
        return Sample.rate(perSecond()).withP99(p99Micros / 1000.0);
    }

    double perSecond() {
        return requests * 1e6 / micros;
    }
}
