package carrier.auth;

import carrier.database.Identity;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSObject;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the access tokens of one {@code auth}. A client sends one token many times, so good ones are remembered. */
final class TokenVerifier {
    /** Nimbus skips the characters that are not base64, which would let many texts pass as one token. */
    private static final Pattern COMPACT = Pattern.compile("[\\w=-]++\\.[\\w=-]++\\.[\\w=-]++");

    private static final Set<String> TYPES = Set.of("jwt", "at+jwt", "application/jwt", "application/at+jwt");
    private static final Duration REMEMBERED_FOR = Duration.ofMinutes(1);
    private static final int REMEMBERED_CHARACTERS = 500_000;

    private record Verified(Claims claims, Identity identity, long generation, Instant until) {}

    private final AuthSettings settings;
    private final Keys keys;
    private final Clock clock;
    private final Cache<String, Verified> remembered = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(REMEMBERED_CHARACTERS)
            .<String, Verified>weigher((token, verified) -> token.length())
            .build();

    TokenVerifier(AuthSettings settings, Keys keys, Clock clock) {
        this.settings = settings;
        this.keys = keys;
        this.clock = clock;
    }

    String scheme() {
        return settings.scheme();
    }

    boolean hasScheme(String authorization) {
        String scheme = scheme();
        return authorization.regionMatches(true, 0, scheme, 0, scheme.length())
                && authorization.startsWith(" ", scheme.length());
    }

    /** The caller whom an {@code Authorization} header proves, if any. It throws a 503 if the keys are out of reach. */
    @Nullable
    Identity identify(String authorization) {
        if (!hasScheme(authorization)) {
            return null;
        }
        String token = authorization.substring(scheme().length()).strip();
        Instant now = clock.instant();
        Verified known = remembered.getIfPresent(token);
        if (known != null && known.generation == keys.generation() && now.isBefore(known.until)) {
            return known.claims.holdAt(now) ? known.identity : null;
        }
        return verify(token, now);
    }

    /** The claims come first, so that a token meant for someone else costs no signature check and no fetch. */
    private @Nullable Identity verify(String token, Instant now) {
        long generation = keys.generation();
        JWSObject signed = parse(token);
        if (signed == null || !hasOurHeader(signed)) {
            return null;
        }
        Claims claims = Claims.parse(signed.getPayload().toBytes());
        if (claims == null || !claims.areFor(settings) || !claims.holdAt(now) || !keys.signed(signed)) {
            return null;
        }
        Identity identity = claims.identity(settings, !(keys instanceof ProviderKeys));
        remembered.put(token, new Verified(claims, identity, generation, now.plus(REMEMBERED_FOR)));
        return identity;
    }

    private boolean hasOurHeader(JWSObject token) {
        JOSEObjectType type = token.getHeader().getType();
        return keys.algorithm().equals(token.getHeader().getAlgorithm())
                && (type == null || TYPES.contains(type.getType().toLowerCase(Locale.ROOT)));
    }

    static @Nullable JWSObject parse(String token) {
        try {
            return COMPACT.matcher(token).matches() ? JWSObject.parse(token) : null;
        } catch (ParseException | RuntimeException malformed) {
            // Nimbus meets some odd headers with unchecked exceptions.
            return null;
        }
    }
}
