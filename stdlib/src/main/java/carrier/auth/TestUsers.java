package carrier.auth;

import carrier.database.Work;
import carrier.pure.Uuids;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The users of one test, and tokens for them that the real checks accept. */
public final class TestUsers {
    public static final RecordType TYPE = AuthTypes.USER;

    /** What a test says of a user. The rest is made up. */
    public record Wish(
            List<String> roles,
            @Nullable String tenant,
            @Nullable String email,
            @Nullable UUID id,
            Map<String, @Nullable Object> claims,
            @Nullable String auth) {}

    private final Authentication authentication;
    private final boolean hasDatabase;
    private int made;

    /** The authentication must have been linked with {@link AuthState#offline}. */
    public TestUsers(Authentication authentication, boolean hasDatabase) {
        this.authentication = authentication;
        this.hasDatabase = hasDatabase;
    }

    /** An {@code auth.User}. They are stored, so that rows can belong to them, unless they are a provider's. */
    public RecordValue make(Work work, Wish wish) {
        Map<String, @Nullable Object> claims = new LinkedHashMap<>(wish.claims);
        if (wish.auth != null) {
            AuthSettings settings = signer(wish.auth).settings();
            claims.put("iss", settings.issuer());
            claims.put("aud", settings.audience());
        }
        boolean stores = hasDatabase && !authentication.isProviders(wish.auth);
        User known = stores ? stored(work, wish) : null;
        User base = known != null ? known : invent(work, wish);
        String email = wish.email == null ? base.email() : Emails.checked(wish.email);
        User user = new User(base.id(), email, true, base.name(), wish.roles, wish.tenant);
        if (stores && known == null) {
            Users.insert(work, user, null);
        }
        return AuthTypes.of(user, claims);
    }

    /** The {@code Authorization} header of a user: from the auth that they were made for, or else the endpoint's. */
    public String authorization(RecordValue value, @Nullable String endpointAuth, Instant now) {
        Map<String, @Nullable Object> claims = AuthTypes.claimsOf(value);
        TokenIssuer signer = authentication.signers().values().stream()
                .filter(each -> each.settings().issuer().equals(claims.get("iss"))
                        && each.settings().audience().equals(claims.get("aud")))
                .findFirst()
                .orElseGet(() -> signer(endpointAuth));
        return signer.settings().scheme() + " " + signer.accessToken(AuthTypes.userOf(value), claims, now);
    }

    private static @Nullable User stored(Work work, Wish wish) {
        if (wish.id != null) {
            return Users.withId(work, wish.id);
        }
        Users.Stored stored = wish.email == null ? null : Users.withEmail(work, wish.email);
        return stored == null ? null : stored.user();
    }

    private User invent(Work work, Wish wish) {
        String email = wish.email != null ? wish.email : "test-user-" + ++made + "@example.com";
        UUID id = wish.id != null ? wish.id : Uuids.v7(work.now());
        return new User(id, email, true, Emails.localPart(email), List.of(), null);
    }

    private TokenIssuer signer(@Nullable String auth) {
        Map<String, TokenIssuer> signers = authentication.signers();
        if (signers.isEmpty()) {
            throw Failure.internal("The program has no `auth`, so a request cannot have a `user:`");
        }
        TokenIssuer signer = auth == null ? signers.values().iterator().next() : signers.get(auth);
        if (signer == null) {
            throw Failure.internal(
                    "There is no auth `" + auth + "`; the program has " + String.join(", ", signers.keySet()));
        }
        return signer;
    }
}
