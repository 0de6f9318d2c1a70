package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.AuthState;
import carrier.cache.CacheStore;
import carrier.client.Transport;
import carrier.deployment.Deployment;
import carrier.deployment.Facilities;
import carrier.deployment.Scripts;
import carrier.deployment.ServerSettings;
import carrier.diagnostic.Refusal;
import carrier.events.Feed;
import carrier.jobs.Workers;
import carrier.logs.Log;
import carrier.metrics.Metrics;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** None of these links may ask for the database: each program needs none, or is refused first. */
class DeploymentTest {
    private static final String MODEL = " model Row { id: UUID }";

    @Test
    void theServerHasDefaults() {
        assertThat(settings("", Map.of()))
                .isEqualTo(new ServerSettings("127.0.0.1", 3000, Set.of(), 1 << 20, Duration.ofSeconds(30), false));
        assertThat(link("service A {}", Map.of("HOST", "", "PORT", ""), true).settings())
                .extracting(ServerSettings::host, ServerSettings::port)
                .containsExactly("0.0.0.0", 3000);
    }

    @Test
    void settingsWinOverVariables() {
        Map<String, String> variables = Map.of("HOST", "::1", "PORT", " 8080 ");
        assertThat(settings("", variables))
                .extracting(ServerSettings::host, ServerSettings::port)
                .containsExactly("::1", 8080);
        assertThat(settings("host: \"localhost\" port: env_int(\"PORT\") + 1", variables))
                .extracting(ServerSettings::host, ServerSettings::port)
                .containsExactly("localhost", 8081);
    }

    @Test
    void originsAreSpelledAsBrowsersSendThem() {
        String written = """
                cors_origins: ["HTTPS://Shop.Example:443/", "http://[::1]:8080", "capacitor://localhost", env("X", "")]""";
        assertThat(settings(written, Map.of()).corsOrigins())
                .containsExactlyInAnyOrder("https://shop.example", "http://[::1]:8080", "capacitor://localhost");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            server { port: 65536 }                            => `server.port` at src/main.carrier:1:28 must be between 0 and 65535
            server { max_body_bytes: 0 }                      => must be between 1 and 1073741824, not 0
            server { timeout_ms: -1 }                         => must be between 1 and 86400000, not -1
            server { cors_origins: ["example.com"] }          => has `example.com`, which is no origin
            server { cors_origins: ["https://a.example/app"] } => which is no origin
            server { cors_origins: ["https://*.example.com"] } => which is no origin
            openapi { version: "${1 / env_int("N", 0)}" }     => `openapi.version`
            """)
    void aBadSettingIsRefused(String block, String message) {
        assertThatThrownBy(() -> link("service A { " + block + " }" + MODEL, Map.of(), false))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBadPortVariableIsRefused() {
        assertThatThrownBy(() -> settings("", Map.of("PORT", "http")))
                .hasMessage("PORT is `http`: set it to a number between 0 and 65535.");
    }

    @Test
    void oneRefusalNamesEveryBadVariableAndNoValue() {
        String source = """
                service A { openapi { title: env("TITLE") version: env("VERSION", "1") } }
                fn key() -> String { return env("KEY") + env("TITLE") + env("GIVEN") }
                fn size() -> Int { return env_int("SIZE", 1) + env_int("BLANK", 1) }
                """;
        assertThatThrownBy(() -> link(source + MODEL, Map.of("SIZE", "s3cret", "BLANK", "", "GIVEN", ""), false))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(
                        "TITLE is not set (src/main.carrier:", "KEY is not set", "SIZE is not a whole number", ".env")
                .hasMessageNotContainingAny("VERSION", "GIVEN", "BLANK", "s3cret");
    }

    @Test
    void productionRefusesAWeakSecretBeforeTheDatabase() {
        String source = "service A {} auth jwt Auth { issuer: \"a\" audience: \"a\" secret: \"short\" }" + MODEL;
        assertThatThrownBy(() -> link(source, Map.of(), true)).isInstanceOf(Refusal.class);
    }

    private static ServerSettings settings(String written, Map<String, String> variables) {
        return link("service A { server { " + written + " } }", variables, false)
                .settings();
    }

    private static Deployment link(String source, Map<String, String> variables, boolean production) {
        Clock clock = Clock.systemUTC();
        return Deployment.link(
                TestService.check(source),
                Scripts.NONE,
                new Facilities(
                        variables::get,
                        clock,
                        Log.json(Log.Level.ERROR, Assertions::fail),
                        () -> Assertions.fail("The database was asked for"),
                        new AuthState(clock),
                        new Workers(name -> null),
                        new CacheStore(name -> null, clock, Log.json(Log.Level.ERROR, Assertions::fail)),
                        new Metrics(),
                        new Feed(),
                        Transport.Factory.NETWORK,
                        () -> Assertions.fail("A way to send mail was asked for"),
                        production));
    }
}
