package carrier.bench.javalin;

import com.nimbusds.jose.JOSEException;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.javalin.Javalin;
import java.net.URI;
import java.util.Objects;

/** Reads DATABASE_URL, DATABASE_POOL_SIZE, JWT_SECRET and PORT, as Carrier does. */
public final class Main {
    record Greeting(String message) {}

    private Main() {}

    public static void main(String[] args) throws JOSEException {
        HikariDataSource pool = pool(URI.create(variable("DATABASE_URL")));
        Tokens tokens = new Tokens(variable("JWT_SECRET"));
        Products products = new Products(pool);
        Orders orders = new Orders(pool, tokens);
        Tickets tickets = new Tickets(pool, tokens);
        Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.routes.get("/hello", context -> Http.send(context, new Greeting("Hello, world")));
                    config.routes.get("/products", products::list);
                    config.routes.get("/products/{id}", products::get);
                    config.routes.post("/orders", orders::create);
                    config.routes.get("/tickets/{id}", tickets::get);
                })
                .start("127.0.0.1", Integer.parseInt(variable("PORT")));
    }

    private static HikariDataSource pool(URI url) {
        String[] login = url.getUserInfo().split(":", 2);
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl("jdbc:postgresql://" + url.getHost() + ":" + url.getPort() + url.getPath());
        config.setUsername(login[0]);
        config.setPassword(login.length > 1 ? login[1] : "");
        config.setMaximumPoolSize(Integer.parseInt(System.getenv().getOrDefault("DATABASE_POOL_SIZE", "10")));
        return new HikariDataSource(config);
    }

    private static String variable(String name) {
        return Objects.requireNonNull(System.getenv(name), name + " is not set");
    }
}
