package carrier.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A file of 500 MB goes up and comes down through a heap of 128 MiB. The figure is the rate of the upload. */
record LargeFileRow() implements Row {
    private static final int MEGABYTES = 500;

    /** Each writes the file to the disk three times: as an upload, to the log and to its table. */
    private static final int MOST_ROUNDS = 3;

    @Override
    public String name() {
        return "large-file";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Attachments files = new Attachments(bench, "large_file")) {
            List<Double> downloads = new ArrayList<>();
            Contest contest = new Contest(Math.min(MOST_ROUNDS, bench.options.rounds), bench.random);
            contest.add(Result.CARRIER, () -> {
                long start = System.nanoTime();
                Attachments.Sent file = files.upload(MEGABYTES);
                double upload = rateSince(start);
                start = System.nanoTime();
                files.finish(file, files.open(file));
                downloads.add(rateSince(start));
                if (downloads.size() == 1) {
                    files.compare(file, files.open(file));
                }
                files.ask("DELETE", file);
                return Sample.rate(upload);
            });
            Result result = contest.run(name(), "MB/s", Map.of());
            double download = Statistics.median(
                    downloads.stream().mapToDouble(Double::doubleValue).toArray());
            return result.withNote(
                    String.format(Locale.ROOT, "That is up; down, %.0f MB/s, with the same SHA-256.", download));
        }
    }

    private static double rateSince(long nanoTime) {
        return MEGABYTES * 1000 / Bench.millisSince(nanoTime);
    }
}
