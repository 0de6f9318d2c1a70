package carrier.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Identity;
import carrier.database.Services;
import carrier.database.Work;
import carrier.http.Concurrently;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.value.Failure;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoginBurstTest {
    private static final String PROGRAM = """
            service Club {}
            route POST "/login" public { handler { let _user = auth.login("kim@example.com", "sesame") } }
            route GET "/news" public -> String { handler { return "none" } }
            """;

    @Test
    void aLoginPastAFullLineIsHeldBackAndMakesNoQuery() {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Work idle = new Work(null, Services.EMPTY, Identity.ANONYMOUS, "", Duration.ofMinutes(5));
        try (TestService service = TestService.start(PROGRAM)) {
            List<CompletableFuture<Boolean>> line = Stream.generate(
                            () -> Concurrently.start(() -> Passwords.inTurn(idle, done::join)))
                    .limit(Passwords.MOST_IN_LINE + 1)
                    .toList();
            try {
                // Only the one that found the line full can end.
                CompletableFuture.anyOf(line.toArray(CompletableFuture[]::new))
                        .exceptionally(refusal -> null)
                        .join();

                // With no database, a query would be another failure.
                assertThatThrownBy(() -> new Logins(new LoginThrottle()).login(idle, "kim@example.com", "sesame"))
                        .isInstanceOfSatisfying(
                                Failure.class,
                                failure -> assertThat(failure.isHeldBack()).isTrue());
                TestResponse refused = service.post("/login", null);
                refused.expectProblem(503, "unavailable");
                assertThat(refused.header("Retry-After")).isEqualTo("1");
                service.get("/news").expect(200);
            } finally {
                done.complete(true);
                line.forEach(place -> place.exceptionally(refusal -> false).join());
            }
            service.post("/login", null).expectProblem(401, "unauthorized");
        }
    }
}
