package carrier.database;

import carrier.threads.Daemons;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/**
 * Hears {@code NOTIFY} on a connection and a thread of its own. What is sent while it reconnects is lost, and behind a
 * pooler it hears nothing, so it can only make a poll come sooner.
 */
public final class ChannelListener implements AutoCloseable {
    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

    private final Thread thread;
    private volatile @Nullable Connection connection;
    private volatile boolean closed;

    ChannelListener(Connector connector, String channel, Consumer<String> listener) {
        thread = Daemons.of("carrier-listen", () -> follow(connector, channel, listener));
        thread.start();
    }

    private void follow(Connector connector, String channel, Consumer<String> listener) {
        while (!closed) {
            try (Connection opened = connector.getConnection();
                    Statement statement = opened.createStatement()) {
                connection = opened;
                if (Connector.setZoneAndFindPooler(opened)) {
                    // The pooler would leave `LISTEN` on a server connection that it hands to others.
                    return;
                }
                statement.execute("listen " + channel);
                hear(opened, listener);
            } catch (SQLException away) {
                LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
            }
        }
    }

    private void hear(Connection opened, Consumer<String> listener) throws SQLException {
        opened.setNetworkTimeout(Runnable::run, 0);
        while (!closed) {
            for (PGNotification heard : opened.unwrap(PGConnection.class).getNotifications(0)) {
                listener.accept(heard.getParameter());
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Connection open = connection;
        try {
            if (open != null) {
                open.abort(Runnable::run);
            }
        } catch (SQLException alreadyClosed) {
            connection = null;
        }
    }
}
