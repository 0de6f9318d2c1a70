package carrier.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One reading of all the metrics. Its registry lives no longer than it does, so no meter can be left over. */
public final class Scrape implements AutoCloseable {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final double NANOS_A_SECOND = 1e9;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    /** Starts with the meters of the JVM. */
    public Scrape() {
        JvmMeters.bindTo(registry);
    }

    /** Adds a value that rises and falls. The labels are names and values in turn. */
    public void gauge(String name, String help, double value, String... labels) {
        Gauge.builder(name, () -> value).description(help).tags(labels).register(registry);
    }

    /** Adds a value that only rises, as {@code name_total}. */
    public void counter(String name, String help, long value, String... labels) {
        // Micrometer holds the counted object weakly, so it has to be one that lasts.
        FunctionCounter.builder(name, this, scrape -> (double) value)
                .description(help)
                .tags(labels)
                .register(registry);
    }

    /** Micrometer's own histograms cannot take counts that were made elsewhere, so these go to the registry under it. */
    void histogram(String name, String help, Timings timings, String... labels) {
        double[] bounds = DoubleStream.concat(
                        Arrays.stream(timings.bounds()).mapToDouble(nanos -> (double) nanos / NANOS_A_SECOND),
                        DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        HistogramSnapshot.Builder histogram =
                HistogramSnapshot.builder().name(name).help(help);
        timings.series()
                .forEach((values, series) -> histogram.dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                        .labels(Labels.of(List.of(labels), values))
                        .classicHistogramBuckets(ClassicHistogramBuckets.of(
                                bounds,
                                IntStream.range(0, bounds.length)
                                        .mapToLong(series.buckets()::get)
                                        .toArray()))
                        .sum(series.nanos().sum() / NANOS_A_SECOND)
                        .build()));
        HistogramSnapshot snapshot = histogram.build();
        registry.getPrometheusRegistry().register(() -> snapshot);
    }

    public String text() {
        return registry.scrape(CONTENT_TYPE);
    }

    @Override
    public void close() {
        registry.close();
    }
}
