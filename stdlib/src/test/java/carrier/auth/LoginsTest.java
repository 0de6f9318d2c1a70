package carrier.auth;

import static carrier.auth.Outcomes.failure;
import static carrier.auth.Outcomes.status;
import static carrier.auth.Outcomes.together;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.value.Failure;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoginsTest extends StoreCase {
    private static final String EMAIL = "noor@shop.example";

    private final Logins logins = replica();

    @Test
    void everyWrongLoginGetsTheSameAnswer() {
        register(EMAIL, PASSWORD);
        register("none@shop.example", null);

        List<Failure> failures = Stream.of(EMAIL, "none@shop.example", "unknown@shop.example", "x".repeat(20_000))
                .map(email -> failure(() -> logins.login(work(), email, "")))
                .toList();

        assertThat(failures).extracting(Failure::status).containsOnly(401);
        assertThat(failures)
                .extracting(Failure::message)
                .containsOnly(failures.get(0).message());
    }

    @Test
    void aPasswordIsTheSameHoweverItsLettersAreComposed() {
        UUID id = register(EMAIL, "caf\u00e9 \uff11");

        assertThat(logins.login(work(), "NOOR@shop.example", "cafe\u0301 1").id())
                .isEqualTo(id);
    }

    @Test
    void aHashOfTheReferenceImplementationMatches() {
        String hash = "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4";

        assertThat(Passwords.matches("password", hash)).isTrue();
        assertThat(Passwords.matches("Password", hash)).isFalse();
    }

    @Test
    void tenFailuresHoldAnAddressForAMinuteOnEveryReplica() {
        register(EMAIL, PASSWORD);

        List<Integer> guesses = together(25, () -> logins.login(work(), EMAIL, "guess"));
        clock.advance(20);

        assertThat(guesses).containsOnly(401, 429);
        assertThat(Collections.frequency(guesses, 401)).isEqualTo(10);
        assertThat(failure(() -> logins.login(work(), "NOOR@shop.example", PASSWORD))
                        .retryAfterSeconds())
                .isEqualTo(40);
        assertThat(status(() -> replica().login(work(), EMAIL, PASSWORD))).isEqualTo(429);
        assertThat(status(() -> logins.login(work(), "other@shop.example", "guess")))
                .isEqualTo(401);

        clock.advance(40);
        assertThat(status(() -> logins.login(work(), EMAIL, PASSWORD))).isEqualTo(200);
        assertThat(status(() -> logins.login(work(), EMAIL, "guess"))).isEqualTo(401);
        assertThat(texts("select account from carrier.login_failures")).hasSize(2);
    }

    @Test
    void failuresCountForAnUnknownAddressAndThroughARollback() {
        assertThat(together(10, () -> inTransaction(work -> logins.login(work, EMAIL, "guess"))))
                .containsOnly(401);
        assertThat(status(() -> inTransaction(work -> logins.login(work, "other@shop.example", "guess"))))
                .isEqualTo(401);

        assertThat(status(() -> replica().login(work(), EMAIL, "guess"))).isEqualTo(429);
    }

    @Test
    void goodLoginsAreNeverThrottled() {
        register(EMAIL, PASSWORD);

        assertThat(together(14, () -> logins.login(work(), EMAIL, PASSWORD))).containsOnly(200);
    }

    @Test
    void noHashIsStartedPastTheDeadline() {
        assertThat(status(() -> Passwords.hash(work(Duration.ZERO), PASSWORD))).isEqualTo(504);
    }

    private static Logins replica() {
        return new Logins(new LoginThrottle());
    }
}
