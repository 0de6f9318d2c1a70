package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.DatabaseUrl;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInPathsTest {
    private static final Pattern LINK = Pattern.compile("(?:href=|src=|url: )\"([^\"]+)\"");

    @AutoClose
    private static final TestService API = TestService.start("""
            service Wiki { openapi { title: "</title><script>R&D 100%" } }
            route GET "/{slug}" public -> String { handler { return "page ${params.slug}" } }
            route POST "/ready" public -> String { handler { return "set" } }
            """);

    @Test
    void aParameterDoesNotSwallowThem() {
        assertThat(API.get("/healthy").text()).isEqualTo("\"page healthy\"");
        assertThat(API.get("/health").text()).isEqualTo("{\"status\":\"ok\"}");
        assertThat(API.get("/ready").text()).isEqualTo("{\"status\":\"ready\"}");
        assertThat(API.get("/openapi.json").expect(200).get("paths").has("/{slug}"))
                .isTrue();
    }

    @Test
    void aRouteOnTheirPathReplacesThem() {
        try (TestService own = TestService.start("""
                service Wiki {}
                route GET "/docs" public -> String { handler { return "ours" } }
                route GET "/docs/{name}" public -> String { handler { return params.name } }
                """)) {
            assertThat(own.get("/docs").text()).isEqualTo("\"ours\"");
            assertThat(own.get("/docs/swagger-ui.css").text()).isEqualTo("\"swagger-ui.css\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/docs", "/docs/"})
    void theDocsPageLoadsAllThatItNeedsFromTheService(String path) {
        String page = API.get(path).text();
        assertThat(page).contains("<title>&lt;/title&gt;&lt;script&gt;R&amp;D 100%</title>");
        List<String> links =
                LINK.matcher(page).results().map(link -> link.group(1)).toList();
        assertThat(links).hasSize(4).allSatisfy(link -> {
            assertThat(link).startsWith(".");
            assertThat(API.get(URI.create(path).resolve(link).toString()).status())
                    .isEqualTo(200);
        });
    }

    @Test
    void aServiceIsNotReadyWhileItsDatabaseIsAway() throws SQLException {
        try (TestService stored = TestService.start("service Wiki {} model Page { id: UUID }")) {
            stored.get("/ready").expect(200);
            drop(stored.databaseUrl());
            stored.get("/ready").expectProblem(503, "unavailable");
            stored.get("/health").expect(200);
        }
    }

    private static void drop(DatabaseUrl database) throws SQLException {
        try (Connection own = database.connect();
                Connection other = database.withDatabase("postgres").connect();
                Statement statement = other.createStatement()) {
            statement.execute("drop database " + own.getCatalog() + " with (force)");
        }
    }
}
