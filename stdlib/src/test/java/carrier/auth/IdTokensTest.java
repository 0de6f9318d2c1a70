package carrier.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.util.Base64URL;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The ID tokens that no sound provider would issue. */
class IdTokensTest {
    private static final JWK KEY = Provider.newKey("one");

    private final MovingClock clock = new MovingClock();
    private final Provider provider = new Provider();
    private final IdTokens tokens = new IdTokens(
            new ProviderSettings("Staff", "shop", "clerks", Tokens.SECRET),
            new KeySource(URI.create(provider.url() + "keys"), false),
            new AuthState(clock));

    @BeforeEach
    void publish() {
        provider.publish(KEY);
    }

    @AfterEach
    void stop() {
        provider.close();
    }

    private Claims verify(String bearer) {
        return tokens.verify(bearer.substring("Bearer ".length()), "n");
    }

    @Test
    void onlyTheProvidersKeysSign() {
        String claims = Tokens.claims(clock, "nonce", "n");
        assertThat(verify(Provider.bearer(KEY, claims)).values()).containsEntry("sub", "u-1");
        assertThatThrownBy(() -> verify(Provider.bearer(Provider.newKey("one"), claims)))
                .hasMessageContaining("provider's keys");
        assertThatThrownBy(() -> verify(Tokens.bearer(claims))).hasMessageContaining("RSA or ECDSA");
        assertThatThrownBy(() -> verify("Bearer eyJhbGciOiJub25lIn0." + Base64URL.encode(claims) + "."))
                .hasMessageContaining("RSA or ECDSA");
    }

    static Stream<Arguments> wrongClaims() {
        return Stream.of(
                Arguments.of("iss", "other", "another issuer"),
                Arguments.of("aud", "other", "audience"),
                Arguments.of("aud", List.of("clerks", "other"), "audience"),
                Arguments.of("azp", "other", "audience"),
                Arguments.of("sub", null, "no subject"),
                Arguments.of("exp", 1L, "expired"),
                Arguments.of("exp", null, "expired"),
                Arguments.of("nonce", "m", "nonce"),
                Arguments.of("nonce", null, "nonce"));
    }

    @ParameterizedTest
    @MethodSource("wrongClaims")
    void aWrongClaimIsRefused(String name, Object value, String why) {
        assertThatThrownBy(() -> verify(Provider.bearer(KEY, Tokens.claims(clock, "nonce", "n", name, value))))
                .hasMessageContaining(why);
    }
}
