package carrier.fuzz;

import carrier.cache.RedisUrlFuzz;
import carrier.csv.CsvFuzz;
import carrier.http.FormFuzz;
import carrier.http.HeadersFuzz;
import carrier.http.ParametersFuzz;
import carrier.mail.SmtpUrlFuzz;
import carrier.model.query.CursorFuzz;
import carrier.postgres.DatabaseUrlFuzz;
import carrier.project.DotEnvFuzz;
import carrier.schema.SnapshotFuzz;
import carrier.sql.SqlFuzz;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Every target by its name, and the door through which Jazzer calls one. */
public final class Targets {
    static final Map<String, Supplier<FuzzTarget>> ALL = new TreeMap<>(Map.ofEntries(
            Map.entry("parse", SourceFuzz::parsing),
            Map.entry("check", SourceFuzz::checking),
            Map.entry("json", JsonFuzz::new),
            Map.entry("parameters", ParametersFuzz::new),
            Map.entry("form", FormFuzz::new),
            Map.entry("headers", HeadersFuzz::new),
            Map.entry("cursor", CursorFuzz::new),
            Map.entry("sql", SqlFuzz::new),
            Map.entry("env", DotEnvFuzz::new),
            Map.entry("database-url", DatabaseUrlFuzz::new),
            Map.entry("redis-url", RedisUrlFuzz::new),
            Map.entry("smtp-url", SmtpUrlFuzz::new),
            Map.entry("csv", CsvFuzz::new),
            Map.entry("cron", CronFuzz::new),
            Map.entry("snapshot", SnapshotFuzz::new)));

    private static FuzzTarget chosen;

    private Targets() {}

    public static void fuzzerInitialize(String[] arguments) {
        chosen = ALL.get(arguments[0]).get();
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        chosen.accepts(input);
    }
}
