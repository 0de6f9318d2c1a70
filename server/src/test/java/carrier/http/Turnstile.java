package carrier.http;

import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Stops handlers at a chosen point: one that calls {@code pause()} waits there until this is closed. */
public final class Turnstile implements AutoCloseable {
    /** What a program needs for it. */
    public static final String SOURCE = """
            model Pause { id: Int }
            action pause() { let _rows = Pause.count({}) }
            """;

    private static final String WAITING =
            "select count(*) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

    private final DatabaseUrl url;
    private final Connection connection;

    public Turnstile(DatabaseUrl url) throws SQLException {
        this.url = url;
        connection = url.connect();
        try (Statement statement = connection.createStatement()) {
            statement.execute("begin; lock table pauses");
        }
    }

    /** Returns once that many requests wait for a lock, here or elsewhere. */
    public void awaitWaiting(int count) throws SQLException, InterruptedException {
        while (Integer.parseInt(Sql.value(url, WAITING)) < count) {
            Thread.sleep(5);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
