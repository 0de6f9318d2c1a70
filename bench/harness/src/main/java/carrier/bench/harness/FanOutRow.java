package carrier.bench.harness;

import java.sql.Connection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;

/** From an event's commit on one replica until the last of 1,000 subscribers of another has it, against 100 ms. */
record FanOutRow() implements Row {
    private static final int SUBSCRIBERS = 1_000;
    private static final int EVENTS = 20;
    private static final int PAUSE_MILLIS = 50;

    /** The event's own row is rewritten when it is numbered, so the commit is that of the message beside it. */
    private static final String LAST_COMMIT =
            "select 1000 * extract(epoch from pg_xact_commit_timestamp(xmin)) from messages order by id desc limit 1";

    @Override
    public String name() {
        return "fan-out";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        String url = bench.postgres.create("chat");
        try (Service writer = bench.serve("streams", url);
                Service server = bench.serve("streams", url);
                Audience audience = new Audience(server, SUBSCRIBERS);
                Connection database = bench.postgres.connect("chat")) {
            double first = delay(audience, writer, database);
            bench.warmUp(server, name(), seconds -> audience.hear(writer));
            DoubleSummaryStatistics all = new DoubleSummaryStatistics();
            Contest contest = bench.contest();
            contest.add(Result.CARRIER, () -> {
                double[] delays = new double[EVENTS];
                for (int i = 0; i < EVENTS; i++) {
                    Thread.sleep(PAUSE_MILLIS);
                    delays[i] = delay(audience, writer, database);
                }
                Arrays.stream(delays).forEach(all);
                return Sample.cost(Statistics.median(delays));
            });
            contest.add(Result.TARGET, () -> Sample.cost(100));
            return contest.run(name(), "ms", Map.of(Result.TARGET, 1.0))
                    .withNote(String.format(
                            Locale.ROOT,
                            "The worst of %d events took %.1f ms. The first after the start, before any warm-up, took %.0f ms.",
                            all.getCount(),
                            all.getMax(),
                            first));
        }
    }

    private static double delay(Audience audience, Service writer, Connection database) throws Exception {
        Instant heard = audience.hear(writer);
        double committed =
                Double.parseDouble(Postgres.texts(database, LAST_COMMIT).get(0));
        return (double) ChronoUnit.MICROS.between(Instant.EPOCH, heard) / 1000 - committed;
    }
}
