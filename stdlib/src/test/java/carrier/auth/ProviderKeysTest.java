package carrier.auth;

import static carrier.auth.Outcomes.failure;
import static carrier.auth.Outcomes.together;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Identity;
import carrier.value.Failure;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import java.net.URI;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderKeysTest {
    private static final JWK FIRST = Provider.newKey("first");
    private static final JWK SECOND = Provider.newKey("second");

    @AutoClose
    private final Provider provider = new Provider();

    private final MovingClock clock = new MovingClock();
    private final TokenVerifier verifier = verifier(JWSAlgorithm.ES256);

    @Test
    void keysAreFetchedOnceAndOnlyForATokenThatCouldBeOurs() {
        provider.publish(FIRST);
        assertThat(signedBy(FIRST, "iss", "someone else")).isNull();
        assertThat(provider.fetches()).isZero();

        assertThat(together(8, () -> assertThat(signedBy(FIRST)).isNotNull())).containsOnly(200);
        assertThat(provider.fetches()).isOne();
    }

    @Test
    void aProviderCannotNameAStoredUser() {
        provider.publish(FIRST);
        UUID stored = UUID.randomUUID();

        assertThat(signedBy(FIRST, "sub", stored.toString()).userId()).isNotEqualTo(stored);
    }

    @Test
    void onlyThePinnedAlgorithmPasses() throws JOSEException {
        JWK rsa = new RSAKeyGenerator(2048).generate();
        provider.publish(FIRST, rsa);
        TokenVerifier rs256 = verifier(JWSAlgorithm.RS256);
        String claims = Tokens.claims(clock);

        assertThat(rs256.identify(Provider.bearer(rsa, claims))).isNotNull();
        assertThat(rs256.identify(Provider.bearer(FIRST, claims))).isNull();
        assertThat(rs256.identify(
                        Tokens.bearer(Tokens.HS256, claims, rsa.toPublicJWK().toString())))
                .isNull();
    }

    @Test
    void aRotationIsFollowedAtOnce() {
        provider.publish(FIRST);
        String old = Provider.bearer(FIRST, Tokens.claims(clock));
        assertThat(verifier.identify(old)).isNotNull().isEqualTo(verifier.identify(old));

        provider.publish(SECOND);

        assertThat(signedBy(SECOND)).isNotNull();
        assertThat(verifier.identify(old)).isNull();
    }

    @Test
    void aWithdrawnKeyStopsWorkingWithinMinutes() {
        provider.publish(FIRST);
        String token = Provider.bearer(FIRST, Tokens.claims(clock));
        assertThat(verifier.identify(token)).isNotNull().isEqualTo(verifier.identify(token));
        provider.publish(SECOND);

        clock.advance(301);

        assertThat(verifier.identify(token)).isNull();
    }

    @Test
    void unknownKeysCannotFloodTheProvider() {
        provider.publish(FIRST);
        for (int i = 0; i < 20; i++) {
            assertThat(signedBy(SECOND)).isNull();
        }
        assertThat(provider.fetches()).isEqualTo(3);

        provider.publish(SECOND);
        clock.advance(3);
        assertThat(signedBy(SECOND)).isNotNull();
    }

    @Test
    void knownKeysOutlastAnOutageByADay() {
        provider.publish(FIRST);
        assertThat(signedBy(FIRST)).isNotNull();
        provider.answer(500, "oops");

        clock.advance(3600);
        assertThat(signedBy(FIRST)).isNotNull();
        assertThat(signedBy(Provider.newKey("first"))).isNull();
        assertThat(failure(() -> signedBy(SECOND)).reason()).endsWith("/keys answered 500");

        clock.advance(86_400);
        assertThat(failure(() -> signedBy(FIRST)).status()).isEqualTo(503);
        provider.publish(FIRST);
        assertThat(signedBy(FIRST)).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<html>", "null", "{}", "{\"keys\":[null]}", "{\"keys\":[{\"kty\":\"EC\"}]}"})
    void anAnswerThatIsNoKeySetIsAnOutage(String body) {
        provider.answer(200, body);

        Failure failure = failure(() -> signedBy(FIRST));

        assertThat(failure.status()).isEqualTo(503);
        assertThat(failure.retryAfterSeconds()).isPositive();
        assertThat(failure.reason()).endsWith("is not a JSON Web Key Set");
    }

    @Test
    void aHugeAnswerIsNotRead() {
        provider.answer(200, " ".repeat(600_000));

        assertThat(failure(() -> signedBy(FIRST)).reason()).contains("larger than");
    }

    @Test
    void aBodyThatNeverComesIsNotWaitedFor() {
        provider.stall();

        assertThat(failure(() -> signedBy(FIRST)).reason()).contains("did not answer");
    }

    private Identity signedBy(JWK key, Object... claims) {
        return verifier.identify(Provider.bearer(key, Tokens.claims(clock, claims)));
    }

    private TokenVerifier verifier(JWSAlgorithm algorithm) {
        KeySource source = new KeySource(URI.create(provider.url() + "keys"), false);
        return new TokenVerifier(Tokens.settings("roles"), new ProviderKeys(source, algorithm, clock), clock);
    }
}
