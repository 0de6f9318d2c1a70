package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorsTest {
    private static final String APP = "https://app.example.com";
    private static final String ROUTES = """
            auth jwt Auth { issuer: "shop" audience: "shop" secret: "local-dev-secret" }
            route GET "/count" public -> Int {
              handler { response.header("X-Total", "9")  response.header("Vary", "Accept")  return 9 }
            }
            route PUT "/count" protect Auth { handler { return } }
            """;

    @AutoClose
    private static final TestService API =
            TestService.start("service Shop { server { cors_origins: [\"" + APP + "\"] } }" + ROUTES);

    @Test
    void aPreflightNeedsNoToken() {
        TestResponse response = preflight(API, APP);
        assertThat(response.status()).isEqualTo(204);
        assertThat(response.header("Access-Control-Allow-Origin")).isEqualTo(APP);
        assertThat(response.header("Access-Control-Allow-Methods")).contains("PUT");
        assertThat(response.header("Access-Control-Allow-Headers")).isEqualTo("authorization,content-type");
    }

    @Test
    void aListedOriginMayReadTheResponseAndItsHeaders() {
        TestResponse response = API.with("Origin", APP).get("/count");
        assertThat(response.header("Access-Control-Allow-Origin")).isEqualTo(APP);
        assertThat(response.header("Access-Control-Allow-Credentials")).isEqualTo("true");
        assertThat(response.header("Access-Control-Expose-Headers")).contains("X-Total", "X-Request-Id");
        assertThat(response.headers().allValues("Vary")).containsExactly("Accept", "Origin");
    }

    @Test
    void problemsAreSharedToo() {
        TestClient page = API.with("Origin", APP);
        assertThat(List.of(page.put("/count", null), page.get("/nowhere"), page.delete("/count")))
                .extracting(response -> response.status() + " " + response.header("Access-Control-Allow-Origin"))
                .containsExactly("401 " + APP, "404 " + APP, "405 " + APP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://app.example.com", APP + ".example.org", APP + ":8443", "null", "*"})
    void anotherOriginIsToldNothing(String origin) {
        for (TestResponse response :
                List.of(preflight(API, origin), API.with("Origin", origin).get("/count"))) {
            assertThat(response.headers().map().keySet()).noneMatch(name -> name.startsWith("access-control"));
            assertThat(response.headers().allValues("Vary")).contains("Origin");
        }
    }

    @Test
    void aStarAdmitsEveryOriginButWithoutCredentials() {
        try (TestService open = TestService.start("service Shop { server { cors_origins: [\"*\"] } }" + ROUTES)) {
            TestResponse response = preflight(open, APP);
            assertThat(response.header("Access-Control-Allow-Origin")).isEqualTo("*");
            assertThat(response.header("Access-Control-Allow-Credentials")).isNull();
        }
    }

    @Test
    void noOriginIsAdmittedByDefault() {
        try (TestService closed = TestService.start("service Shop {}" + ROUTES)) {
            assertThat(preflight(closed, APP).header("Access-Control-Allow-Origin"))
                    .isNull();
        }
    }

    private static TestResponse preflight(TestClient service, String origin) {
        return service.with("Origin", origin)
                .with("Access-Control-Request-Method", "PUT")
                .with("Access-Control-Request-Headers", "authorization,content-type")
                .send("OPTIONS", "/count", null);
    }
}
