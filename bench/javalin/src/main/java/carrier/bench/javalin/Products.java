package carrier.bench.javalin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One product, and a category's products by price. */
final class Products {
    private static final String GET =
            "select id, name, category, price, in_stock, created_at from products where id = ?";

    // The outer join keeps the total when the page is empty.
    private static final String LIST = """
            select page.*, total from (select count(*) as total from products where category = ?) counted
            left join (select id, name, category, price, in_stock, created_at from products
              where category = ? order by price, id offset ? limit ?) page on true
            order by price, id""";

    record Product(UUID id, String name, String category, long price, boolean inStock, String createdAt) {}

    record PageInfo(
            int page,
            int perPage,
            long total,
            boolean hasMore,
            @Nullable String nextCursor) {}

    record Page(List<Product> items, PageInfo pageInfo) {}

    private final DataSource pool;

    Products(DataSource pool) {
        this.pool = pool;
    }

    void get(Context context) throws SQLException, IOException {
        UUID id = Http.id(context);
        Product product;
        try (Connection connection = pool.getConnection();
                PreparedStatement query = connection.prepareStatement(GET)) {
            query.setObject(1, id);
            try (ResultSet row = query.executeQuery()) {
                if (!row.next()) {
                    throw new NotFoundResponse();
                }
                product = read(row);
            }
        }
        Http.send(context, product);
    }

    void list(Context context) throws SQLException, IOException {
        String category = context.queryParam("category");
        if (category == null) {
            throw new BadRequestResponse("category is required");
        }
        int page = Http.number(context, "page", 1, 1_000_000);
        int perPage = Http.number(context, "per_page", 20, 200);
        long offset = (page - 1L) * perPage;
        List<Product> items = new ArrayList<>(perPage);
        long total = 0;
        try (Connection connection = pool.getConnection();
                PreparedStatement query = connection.prepareStatement(LIST)) {
            query.setString(1, category);
            query.setString(2, category);
            query.setLong(3, offset);
            query.setLong(4, perPage);
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    total = rows.getLong(7);
                    if (rows.getString(2) != null) {
                        items.add(read(rows));
                    }
                }
            }
        }
        boolean more = offset + perPage < total;
        String cursor = more ? cursorAfter(items.get(items.size() - 1)) : null;
        Http.send(context, new Page(items, new PageInfo(page, perPage, total, more, cursor)));
    }

    private static String cursorAfter(Product last) {
        return Base64.getUrlEncoder().encodeToString((last.price() + " " + last.id()).getBytes(UTF_8));
    }

    private static Product read(ResultSet row) throws SQLException {
        return new Product(
                row.getObject(1, UUID.class),
                row.getString(2),
                row.getString(3),
                row.getLong(4),
                row.getBoolean(5),
                row.getObject(6, OffsetDateTime.class).toInstant().toString());
    }
}
