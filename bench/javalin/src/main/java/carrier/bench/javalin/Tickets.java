package carrier.bench.javalin;

import carrier.bench.javalin.Tokens.Caller;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Reads a ticket under row security: the role and the settings last for one transaction. */
final class Tickets {
    private static final String ASSUME = """
            select set_config('role', 'pg_database_owner', true), set_config('carrier.current_tenant', ?, true),
              set_config('carrier.current_user', ?, true), set_config('carrier.current_roles', ?, true)""";
    private static final String GET = "select id, company, subject, priority, created_at from tickets where id = ?";

    record Ticket(UUID id, String company, String subject, long priority, String createdAt) {}

    private final DataSource pool;
    private final Tokens tokens;

    Tickets(DataSource pool, Tokens tokens) {
        this.pool = pool;
        this.tokens = tokens;
    }

    void get(Context context) throws SQLException, IOException {
        Caller caller = tokens.caller(context);
        UUID id = Http.id(context);
        Ticket ticket;
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            assume(connection, caller);
            ticket = find(connection, id);
            connection.commit();
        }
        if (ticket == null) {
            throw new NotFoundResponse();
        }
        Http.send(context, ticket);
    }

    private static void assume(Connection connection, Caller caller) throws SQLException {
        try (PreparedStatement settings = connection.prepareStatement(ASSUME)) {
            settings.setString(1, caller.tenant());
            settings.setString(2, caller.id().toString());
            settings.setString(3, String.join(",", caller.roles()));
            settings.execute();
        }
    }

    private static @Nullable Ticket find(Connection connection, UUID id) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(GET)) {
            query.setObject(1, id);
            try (ResultSet row = query.executeQuery()) {
                if (!row.next()) {
                    return null;
                }
                String createdAt =
                        row.getObject(5, OffsetDateTime.class).toInstant().toString();
                return new Ticket(id, row.getString(2), row.getString(3), row.getLong(4), createdAt);
            }
        }
    }
}
