package carrier.auth;

import static carrier.auth.Tokens.SECRET;
import static carrier.auth.Tokens.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Identity;
import com.nimbusds.jose.util.Base64URL;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenVerifierTest {
    private final MovingClock clock = new MovingClock();
    private final long now = clock.instant().getEpochSecond();
    private final TokenVerifier verifier = verifier("roles");

    @Test
    void aTokenMadeElsewhereWithAShortSecretNamesItsCaller() {
        UUID id = UUID.randomUUID();
        Identity caller = with(
                "sub", id.toString(), "email", "a@b.example", "email_verified", true, "name", "Åsa", "tenant_id", "t");

        assertThat(caller)
                .isEqualTo(new Identity(
                        "Staff", id, id.toString(), "a@b.example", true, "Åsa", List.of(), "t", caller.claims()));
        assertThat(caller.claims()).containsEntry("iss", "shop");
    }

    @Test
    void anotherSubjectGetsAVersion5Id() {
        assertThat(with().userId()).hasToString("744733ef-00cd-5c77-a91f-4ad35f41e244");
    }

    @Test
    void theRegisteredClaimsMustBeRight() {
        assertThat(with("aud", List.of("other", "clerks"))).isNotNull();
        assertThat(with("aud", List.of("other"))).isNull();
        for (String claim : List.of("iss", "aud", "sub", "exp")) {
            for (Object wrong : Arrays.asList(null, "", true, List.of(), Map.of())) {
                assertThat(with(claim, wrong)).as("%s: %s", claim, wrong).isNull();
            }
        }
        assertThat(with("iss", "Shop")).isNull();
        assertThat(with("exp", String.valueOf(now + 60))).isNull();
        assertThat(with("nbf", "soon")).isNull();
    }

    @Test
    void clocksMayDifferByThirtySeconds() {
        assertThat(with("exp", now - 29)).isNotNull();
        assertThat(with("exp", now - 30)).isNull();
        assertThat(with("exp", now + 0.5)).isNotNull();
        assertThat(with("nbf", now + 30)).isNotNull();
        assertThat(with("nbf", now + 31)).isNull();
    }

    @Test
    void aRememberedTokenStillExpires() {
        String header = bearer(Tokens.claims(clock, "exp", now + 1));
        assertThat(verifier.identify(header)).isNotNull().isSameAs(verifier.identify(header));
        clock.advance(31);
        assertThat(verifier.identify(header)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",'typ':'jwt'", ",'typ':'at+jwt'", ",'typ':'application/AT+JWT'", ",'kid':'any'"})
    void theseHeadersPass(String more) {
        assertThat(withHeader("{'alg':'HS256'" + more + "}")).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'alg':'none'}",
                "{'alg':'HS512'}",
                "{'alg':'RS256'}",
                "{'alg':null}",
                "{'alg':7}",
                "{'alg':'HS256','typ':'logout+jwt'}",
                "{'alg':'HS256','crit':['x'],'x':1}",
                "{'alg':'HS256','jwk':{}}",
                "{}",
                "null",
                "[]"
            })
    void theseHeadersDoNot(String header) {
        assertThat(withHeader(header)).isNull();
    }

    @Test
    void theSignatureMustFit() {
        String good = bearer(Tokens.claims(clock));
        String[] parts = good.split("\\.", -1);
        String raised = Base64URL.encode(Tokens.claims(clock, "roles", "admin")).toString();

        assertThat(verifier.identify(bearer(Tokens.HS256, Tokens.claims(clock), "another")))
                .isNull();
        assertThat(verifier.identify(parts[0] + "." + raised + "." + parts[2])).isNull();
        assertThat(verifier.identify(parts[0] + "." + parts[1] + ".")).isNull();
        assertThat(verifier.identify(good + "!")).isNull();
    }

    @Test
    void theSchemeMayBeInAnyCase() {
        String token = bearer(Tokens.claims(clock)).substring("Bearer ".length());

        assertThat(verifier.identify("bEARER  " + token)).isNotNull();
        assertThat(List.of("", "Bearer", "Bearer ", "Bearer a.b.c", "Bearer" + token, "Basic " + token, token))
                .allMatch(header -> verifier.identify(header) == null);
    }

    @Test
    void claimsThatCannotBeStoredAreRefused() {
        String open = Tokens.claims(clock).replaceFirst("}$", ",");
        List<String> payloads = List.of(
                open + "\"name\":\"a\\u0000b\"}",
                open + "\"a\\u0000\":1}",
                open + "\"name\":\"\\ud800\"}",
                open + "\"sub\":\"twice\"}",
                open + "\"deep\":" + "[".repeat(2000) + "]".repeat(2000) + "}",
                open + "\"huge\":1e999999999}",
                "[]",
                "null",
                "text");

        assertThat(payloads).allMatch(payload -> verifier.identify(bearer(payload)) == null);
    }

    @Test
    void claimsOfOddTypesCountAsMissing() {
        Identity caller =
                with("email", 7L, "name", List.of("x"), "email_verified", "no", "roles", Map.of(), "tenant_id", true);

        assertThat(caller)
                .extracting("email", "name", "verified", "roles", "tenant")
                .containsExactly("", "", false, List.of(), null);
    }

    @Test
    void rolesAreOneStringOrAnArrayAndAreNeverSplit() {
        assertThat(with("roles", "a,b c").roles()).containsExactly("a,b c");
        assertThat(with("roles", Arrays.asList("a", 1L, null, "b,c")).roles()).containsExactly("a", "b,c");
    }

    @Test
    void aTenantMayBeANumberAndAnEmptyOneIsNone() {
        assertThat(with("tenant_id", 9007199254740993L).tenant()).isEqualTo("9007199254740993");
        assertThat(with("tenant_id", "").tenant()).isNull();
    }

    @Test
    void theRolesClaimMayBeNestedOrAUrl() {
        String header = bearer(Tokens.claims(
                clock,
                "realm",
                Map.of("roles", List.of("nested"), "shop.example", Map.of("roles", "dotted")),
                "https://shop.example/roles",
                List.of("url")));

        assertThat(verifier("realm.roles").identify(header).roles()).containsExactly("nested");
        assertThat(verifier("realm.shop.example.roles").identify(header).roles())
                .containsExactly("dotted");
        assertThat(verifier("https://shop.example/roles").identify(header).roles())
                .containsExactly("url");
        assertThat(verifier("sub.roles").identify(header).roles()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"roles", "realm.roles", "https://shop.example/roles"})
    void extraClaimsCannotSayWhoTheUserIs(String rolesClaim) {
        User user = new User(UUID.randomUUID(), "a@b.example", false, "A", List.of("clerk"), null);
        Map<String, Object> extra = Map.of(
                "sub",
                "x",
                "exp",
                1L,
                "nbf",
                now + 999,
                "email_verified",
                true,
                "tenant_id",
                "t",
                "plan",
                "pro",
                rolesClaim,
                "admin",
                "realm",
                Map.of("roles", "admin", "zone", "eu"));
        String token = new TokenIssuer(Tokens.settings(rolesClaim), new SharedSecret(SECRET))
                .accessToken(user, extra, clock.instant());

        Identity caller = verifier(rolesClaim).identify("Bearer " + token);

        assertThat(caller)
                .extracting("userId", "verified", "roles", "tenant")
                .containsExactly(user.id(), false, List.of("clerk"), null);
        assertThat(caller.claims()).containsEntry("plan", "pro").containsEntry("exp", now + 900);
        assertThat(new ClaimPath("realm.zone").read(caller.claims())).isEqualTo("eu");
    }

    private Identity with(Object... claims) {
        return verifier.identify(bearer(Tokens.claims(clock, claims)));
    }

    private Identity withHeader(String header) {
        return verifier.identify(bearer(header.replace('\'', '"'), Tokens.claims(clock), SECRET));
    }

    private TokenVerifier verifier(String rolesClaim) {
        return new TokenVerifier(Tokens.settings(rolesClaim), new SharedSecret(SECRET), clock);
    }
}
