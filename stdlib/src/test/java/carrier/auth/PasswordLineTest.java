package carrier.auth;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Identity;
import carrier.database.Services;
import carrier.database.Work;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PasswordLineTest {
    private static Work work() {
        return new Work(null, Services.EMPTY, Identity.ANONYMOUS, "", Duration.ofMinutes(1));
    }

    @Test
    void theOnePastAFullLineIsRefusedAtOnce() {
        CompletableFuture<Boolean> refused = new CompletableFuture<>();
        List<Integer> statuses = Outcomes.together(Passwords.MOST_IN_LINE + 1, () -> {
            try {
                Passwords.inTurn(work(), refused::join);
            } finally {
                refused.complete(true);
            }
        });
        assertThat(statuses).containsOnly(200, 503).containsOnlyOnce(503);
        assertThat(Passwords.inTurn(work(), () -> "again")).isEqualTo("again");
    }
}
