package carrier.crashes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;

/** What {@code ./crash-drill} runs, with a folder, the number of faults and the seed. The folder keeps the logs and the data. */
final class Main {
    private static final int MOST_SHOWN = 50;

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        if (!arguments[1].matches("\\d{1,6}") || !arguments[2].matches("\\d{1,18}")) {
            System.err.println("Usage: ./crash-drill [FAULTS] [SEED], which are whole numbers.");
            System.exit(2);
        }
        Path folder = Files.createDirectories(Path.of(arguments[0]).toAbsolutePath());
        int faults = Integer.parseInt(arguments[1]);
        long seed = Long.parseLong(arguments[2]);
        List<String> damage;
        try (Drill drill = new Drill(folder, seed)) {
            Runtime.getRuntime().addShutdownHook(new Thread(drill::close));
            long start = System.nanoTime();
            drill.run(faults, dealt -> System.err.printf("%d s: %s%n", secondsSince(start), dealt));
            System.out.printf(
                    "%d faults with seed %d, in %d s%n%s", faults, seed, secondsSince(start), Report.of(drill));
            try (Connection database = drill.site.database.connect()) {
                damage = drill.damage(database);
            }
        }
        damage.stream().limit(MOST_SHOWN).forEach(System.out::println);
        System.out.println(
                damage.isEmpty()
                        ? "Nothing was lost, repeated or leaked."
                        : damage.size() + " things are wrong. The logs and the data are in " + folder);
        System.exit(damage.isEmpty() ? 0 : 1);
    }

    private static long secondsSince(long start) {
        return Duration.ofNanos(System.nanoTime() - start).toSeconds();
    }
}
