package carrier.crashes;

import carrier.cache.RedisServer;
import carrier.cli.Replica;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.EmbeddedPostgres;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** The drill's own servers: a PostgreSQL that syncs its commits, a Redis, and two replicas, whose login is no superuser. */
final class Site implements AutoCloseable {
    final RedisServer redis;
    final List<Replica> replicas;

    /** The bank's database, with a superuser's login. */
    final DatabaseUrl database;

    private final Path data;
    private final Path archive;
    private final String variables;
    private final EmbeddedPostgres postgres;

    Site(Path scratch) throws SQLException {
        data = scratch.resolve("data");
        postgres = EmbeddedPostgres.open(data);
        database = postgres.url().withDatabase("bank");
        String password = UUID.randomUUID().toString();
        Sql.execute(postgres.url(), "create role bank login password '" + password + "'");
        Sql.execute(postgres.url(), "create database bank owner bank");
        DatabaseUrl owner = DatabaseUrl.parse(database.jdbcUrl() + "?user=bank&password=" + password);
        redis = new RedisServer(scratch);
        archive = scratch.resolve("classes.jsa");
        variables = "DATABASE_URL='%s' REDIS_URL=%s JWT_SECRET=%s"
                .formatted(TestDatabase.environmentUrl(owner), redis.url(), Bank.SECRET);
        replicas = List.of(replica("SharedArchiveFile"), replica("SharedArchiveFile"));
    }

    /** Starts both replicas. Starts are most of a drill's time, so one before them makes an archive of its classes. */
    void start(Path release) throws IOException, InterruptedException {
        try (Replica trainer = replica("ArchiveClassesAtExit")) {
            trainer.launch(release);
            trainer.awaitListening();
            trainer.stop();
        }
        for (Replica replica : replicas) {
            replica.launch(release);
        }
        for (Replica replica : replicas) {
            replica.awaitListening();
        }
    }

    private Replica replica(String archiveOption) {
        return new Replica(variables + " JAVA_TOOL_OPTIONS='-XX:%s=\"%s\"'".formatted(archiveOption, archive));
    }

    /** The server's process. When it has ended, {@link EmbeddedPostgres} starts another on the same port. */
    long postmaster() throws IOException {
        return Long.parseLong(
                Files.readAllLines(data.resolve("cluster/postmaster.pid")).get(0));
    }

    /** A query's value, or {@code null} while the database is away. */
    String ask(String query) {
        try {
            return Sql.value(database, query);
        } catch (SQLException e) {
            if (!String.valueOf(e.getSQLState()).matches("(08|57P).*")) {
                throw new IllegalStateException(e);
            }
            return null;
        }
    }

    @Override
    public void close() {
        replicas.forEach(Replica::close);
        redis.close();
        postgres.close();
    }
}
