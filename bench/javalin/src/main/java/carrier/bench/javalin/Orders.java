package carrier.bench.javalin;

import carrier.bench.javalin.Tokens.Caller;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Stores an order and its audit entry in one transaction. */
final class Orders {
    private static final Pattern EMAIL = Pattern.compile("[^@\\s]+@[^@\\s.]+(\\.[^@\\s.]+)+");
    private static final String INSERT =
            "insert into orders (email, item, quantity) values (?, ?, ?) returning id, created_at";
    private static final String AUDIT = """
            insert into carrier.audit_log (action, entity, entity_id, actor_id, tenant, metadata, created_at)
            values ('create', 'Order', ?, ?, ?, ?::jsonb, now())""";

    record Input(@Nullable String email, @Nullable String item, long quantity) {}

    record Order(UUID id, String email, String item, long quantity, String createdAt) {}

    private final DataSource pool;
    private final Tokens tokens;

    Orders(DataSource pool, Tokens tokens) {
        this.pool = pool;
        this.tokens = tokens;
    }

    void create(Context context) throws SQLException, IOException {
        Caller caller = tokens.caller(context);
        if (!caller.roles().contains("clerk")) {
            throw new ForbiddenResponse();
        }
        Input input = read(context.bodyAsBytes());
        String email = input.email();
        String item = input.item();
        if (email == null || email.length() > 254 || !EMAIL.matcher(email).matches()) {
            throw invalid("email must be an address");
        }
        if (item == null || item.isEmpty() || item.codePointCount(0, item.length()) > 200) {
            throw invalid("item must have 1 to 200 characters");
        }
        if (input.quantity() < 1 || input.quantity() > 100) {
            throw invalid("quantity must be from 1 to 100");
        }
        String metadata = Http.JSON.writeValueAsString(input);
        Order order;
        // The pool rolls back a transaction that is left open.
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            order = insert(connection, email, item, input.quantity());
            audit(connection, caller, order.id(), metadata);
            connection.commit();
        }
        Http.send(context.status(HttpStatus.CREATED).header("Location", "/orders/" + order.id()), order);
    }

    private static Order insert(Connection connection, String email, String item, long quantity) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
            insert.setString(1, email);
            insert.setString(2, item);
            insert.setLong(3, quantity);
            try (ResultSet row = insert.executeQuery()) {
                row.next();
                String createdAt =
                        row.getObject(2, OffsetDateTime.class).toInstant().toString();
                return new Order(row.getObject(1, UUID.class), email, item, quantity, createdAt);
            }
        }
    }

    private static void audit(Connection connection, Caller caller, UUID id, String metadata) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(AUDIT)) {
            insert.setString(1, id.toString());
            insert.setObject(2, caller.id());
            insert.setString(3, caller.tenant());
            insert.setString(4, metadata);
            insert.executeUpdate();
        }
    }

    private static Input read(byte[] body) {
        Input input;
        try {
            input = Http.JSON.readValue(body, Input.class);
        } catch (IOException e) {
            throw invalid("the body must be an order");
        }
        if (input == null) {
            throw invalid("the body must be an order");
        }
        return input;
    }

    private static HttpResponseException invalid(String message) {
        return new HttpResponseException(422, message);
    }
}
