package carrier.auth;

import static carrier.auth.Outcomes.status;
import static carrier.auth.Outcomes.together;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Identity;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignInsTest extends StoreCase {
    private static final long DAY = 86_400;
    private static final SharedSecret SECRET = new SharedSecret(Tokens.SECRET);

    private final TokenVerifier verifier = new TokenVerifier(Tokens.settings("roles"), SECRET, clock);
    private final SignIns signIns = new SignIns(new TokenIssuer(Tokens.settings("roles"), SECRET));
    private UUID user;

    @BeforeEach
    void registerUser() {
        user = register("noor@shop.example", null);
    }

    @Test
    void theTwoTokensDoNotStandInForEachOther() {
        SignIns.Tokens tokens = issue(null);

        assertThat(tokens).extracting("type", "expiresIn").containsExactly("Bearer", 900L);
        assertThat(caller(tokens).userId()).isEqualTo(user);
        assertThat(verifier.identify("Bearer " + tokens.refresh())).isNull();
        assertThat(works(tokens.access())).isFalse();
        assertThat(texts("select t::text from carrier.refresh_tokens t"))
                .singleElement()
                .asString()
                .doesNotContain(tokens.refresh());
    }

    @Test
    void onlyAStoredUserGetsTokens() {
        Users.delete(work(), user);

        assertThat(status(() -> issue(null))).isEqualTo(404);
    }

    @Test
    void refreshesFollowTheStoredUserButKeepOverrides() {
        String plain = issue(null).refresh();
        String special = signIns.issue(work(), user, new Overrides("south", List.of(), Map.of("seats", 3L)))
                .refresh();
        Users.update(work(), user, new Users.Changes(null, null, "Nour", null, List.of("boss"), "west"));

        Identity overridden = caller(signIns.refresh(work(), next(special)));

        assertThat(overridden).extracting("name", "roles", "tenant").containsExactly("Nour", List.of(), "south");
        assertThat(overridden.claims()).containsEntry("seats", 3L);
        assertThat(caller(signIns.refresh(work(), plain)))
                .extracting("roles", "tenant")
                .containsExactly(List.of("boss"), "west");
    }

    @Test
    void aTokenIsSpentTenSecondsAfterItsFirstUse() {
        String token = issue(null).refresh();
        clock.advance(60);

        assertThat(together(6, () -> next(token))).containsOnly(200);
        clock.advance(10);
        assertThat(works(token)).isTrue();
        clock.advance(1);
        assertThat(works(token)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLaterUseRevokesTheDescendantsOnly(boolean inTransaction) {
        String first = issue(null).refresh();
        String stolen = next(first);
        String otherTab = next(first);
        String grandchild = next(next(stolen));
        clock.advance(11);

        Runnable reuse =
                inTransaction ? () -> inTransaction(work -> signIns.refresh(work, stolen)) : () -> next(stolen);

        assertThat(status(reuse)).isEqualTo(401);
        assertThat(works(grandchild)).isFalse();
        assertThat(works(otherTab)).isTrue();
    }

    @Test
    void eachRefreshStartsANewLife() {
        String token = issue(null).refresh();
        for (int i = 0; i < 3; i++) {
            clock.advance(29 * DAY);
            issue(null);
            token = next(token);
        }
        clock.advance(30 * DAY);

        assertThat(works(token)).isFalse();
    }

    @Test
    void expiredTokensAreClearedAway() {
        issue(null);
        String token = issue(null).refresh();
        for (int i = 0; i < 5; i++) {
            clock.advance(20 * DAY);
            token = next(token);
        }

        issue(null);

        assertThat(texts("select hash from carrier.refresh_tokens")).hasSize(3);
        assertThat(texts("select id::text from carrier.sign_ins")).hasSize(2);
    }

    @Test
    void aLogoutEndsOneSignIn() {
        String first = issue(null).refresh();
        String second = next(first);
        String elsewhere = issue(null).refresh();

        SignIns.logout(work(), second);
        SignIns.logout(work(), "unknown");

        assertThat(List.of(works(first), works(second), works(elsewhere))).containsExactly(false, false, true);
    }

    @Test
    void aRevocationMayBeForOneTenant() {
        String north = issue(null).refresh();
        String south = issue("south").refresh();
        String west = issue("west").refresh();
        String colleague = signIns.issue(work(), register("b@shop.example", null), new Overrides(null, null, Map.of()))
                .refresh();

        SignIns.revoke(work(), user, "north");
        SignIns.revoke(work(), user, "south");
        assertThat(List.of(works(north), works(south), works(west))).containsExactly(false, false, true);

        SignIns.revoke(work(), user, null);
        assertThat(List.of(works(west), works(colleague))).containsExactly(false, true);
    }

    @Test
    void aNewPasswordEndsEverySignIn() {
        String token = issue(null).refresh();

        Users.update(work(), user, new Users.Changes(null, null, null, PASSWORD, null, null));

        assertThat(works(token)).isFalse();
    }

    private SignIns.Tokens issue(String tenant) {
        return signIns.issue(work(), user, new Overrides(tenant, null, Map.of()));
    }

    private String next(String token) {
        return signIns.refresh(work(), token).refresh();
    }

    private boolean works(String token) {
        int status = status(() -> next(token));
        assertThat(status).isIn(200, 401);
        return status == 200;
    }

    private Identity caller(SignIns.Tokens tokens) {
        return verifier.identify("Bearer " + tokens.access());
    }
}
