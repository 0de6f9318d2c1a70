package carrier.database;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Signed-in callers for tests, and units of work that run for them. */
public final class Callers {
    private Callers() {}

    /** A caller whose user id follows from the name. The tenant may be null. */
    public static Identity of(String name, String tenant, String... roles) {
        UUID id = UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
        return new Identity("Auth", id, id.toString(), null, true, name, List.of(roles), tenant, Map.of());
    }

    public static Work work(Database database, Identity caller) {
        return new Work(database, Services.EMPTY, caller, "test", Duration.ofMinutes(1));
    }

    /** The first column of each row that the caller gets, as PostgreSQL prints it. */
    public static List<String> column(Database database, Identity caller, String query) {
        try (Work work = work(database, caller)) {
            return work.rows(Query.read(query), row -> String.valueOf(row.optionalText(0)));
        }
    }
}
