package carrier.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The service's tables: their rows, and their state at the start of a round. */
final class Tables {
    static final int CATEGORIES = 1000;
    static final int COMPANIES = 100;
    static final String KEY_PREFIX = "00000000-0000-4000-8000-";

    private final Postgres postgres;
    private final Path folder;
    private final int rows;
    private boolean hasLarge;

    /** Seeds the tables, which the migration has made. */
    Tables(Postgres postgres, Path folder, int rows) throws IOException, SQLException {
        this.postgres = postgres;
        this.folder = folder;
        this.rows = rows;
        seed(rows);
    }

    /** The key that seed.sql gives to a row. */
    static String key(int row) {
        return KEY_PREFIX + (100_000_000_000L + row);
    }

    /** Takes away what earlier rounds wrote, so that going first is no advantage. */
    void reset() throws SQLException {
        postgres.execute("truncate orders", "truncate receipts", "truncate carrier.audit_log", "truncate carrier.jobs");
    }

    /**
     * Does something while tables with ten times the rows stand in for the seeded ones. So one process, with the same
     * compiled code and connections, serves both sizes.
     */
    <T> T withTenTimesTheRows(Callable<T> work) throws Exception {
        if (!hasLarge) {
            makeLarge();
            hasLarge = true;
        }
        move("public", "small");
        move("large", "public");
        T result = work.call();
        move("public", "large");
        move("small", "public");
        return result;
    }

    private void makeLarge() throws IOException, SQLException {
        Bench.progress("Seeding ten times the rows");
        postgres.execute("create schema small", "create schema large");
        try (Stream<Path> files = Files.list(folder.resolve("carrier/migrations"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".sql"))
                    .sorted()
                    .toList()) {
                postgres.execute(Files.readString(file).replace("\"public\".", "large."));
            }
        }
        postgres.execute("grant select on all tables in schema large to pg_database_owner", "set search_path = large");
        seed(rows * 10);
        postgres.execute("reset search_path");
    }

    private void seed(int count) throws IOException, SQLException {
        postgres.execute(Files.readString(folder.resolve("seed.sql"))
                .replace(":rows", Integer.toString(count))
                .split(";\n"));
        postgres.execute("checkpoint");
    }

    private void move(String from, String to) throws SQLException {
        for (String table : List.of("products", "tickets")) {
            postgres.execute("alter table " + from + "." + table + " set schema " + to);
        }
    }
}
