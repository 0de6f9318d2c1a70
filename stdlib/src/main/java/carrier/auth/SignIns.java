package carrier.auth;

import carrier.database.Bind;
import carrier.database.ColumnCodec;
import carrier.database.Query;
import carrier.database.Row;
import carrier.database.Work;
import carrier.pure.Uuids;
import carrier.types.MapType;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.Values;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Refresh tokens. A sign-in is the tree of tokens that grows from one {@link #issue}. Whoever changes its tokens holds
 * the lock of its row, so a refresh cannot slip past a revocation.
 */
record SignIns(TokenIssuer issuer) {
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final ColumnCodec CLAIMS = ColumnCodec.of(new MapType(Scalar.JSON));

    /** Each new sign-in clears away more expired ones than it will leave behind. */
    private static final String START = """
            with swept as (
              delete from carrier.sign_ins where id in (
                select id from carrier.sign_ins where expires_at <= ? limit 10 for update skip locked))
            insert into carrier.sign_ins (id, user_id, tenant, roles, claims, cookie_hash, expires_at)
            values (?, ?, ?, ?, ?, ?, ?)""";

    private static final String ADD_TOKEN = """
            with added as (
              insert into carrier.refresh_tokens (hash, sign_in_id, parent_hash, expires_at) values (?, ?, ?, ?)
              returning sign_in_id, expires_at),
            swept as (delete from carrier.refresh_tokens where sign_in_id = ? and expires_at <= ?)
            update carrier.sign_ins s set expires_at = greatest(s.expires_at, added.expires_at)
            from added where s.id = added.sign_in_id""";

    private static final String OF_TOKEN = "id = (select sign_in_id from carrier.refresh_tokens where hash = ?)";
    private static final String LOCK =
            "select id, user_id, tenant, roles, claims from carrier.sign_ins where " + OF_TOKEN + " for update";

    private static final String IS_SPENT = "select from carrier.refresh_tokens where hash = ? and first_used_at < ?";

    private static final String USE = """
            update carrier.refresh_tokens set first_used_at = coalesce(first_used_at, ?)
            where hash = ? and expires_at > ? and (first_used_at is null or first_used_at >= ?)""";

    private static final String REVOKE_DESCENDANTS = """
            with recursive descendants as (
              select hash from carrier.refresh_tokens where parent_hash = ?
              union all
              select t.hash from carrier.refresh_tokens t join descendants d on t.parent_hash = d.hash)
            delete from carrier.refresh_tokens where hash in (select hash from descendants)""";

    private static final String REVOKE = """
            delete from carrier.sign_ins s using carrier.users u
            where u.id = ? and s.user_id = u.id and (?::text is null or coalesce(s.tenant, u.tenant, '') = ?)""";

    /** What a client gets. */
    record Tokens(String access, String refresh, String type, long expiresIn) {}

    private record SignIn(UUID id, UUID userId, Overrides overrides) {}

    Tokens issue(Work work, UUID userId, Overrides overrides) {
        return work.atomically(() ->
                grant(work, new SignIn(start(work, userId, overrides, null, work.now()), userId, overrides), null));
    }

    /** Stores a sign-in, and gives its id. One that is a session has the digest of its cookie. */
    static UUID start(Work work, UUID userId, Overrides overrides, @Nullable String cookieHash, Instant until) {
        UUID id = Uuids.v7(work.now());
        Query start = Query.of(
                START,
                Bind.time(work.now()),
                Bind.uuid(id),
                Bind.uuid(userId),
                Bind.text(overrides.tenant()),
                Users.ROLES.bind(overrides.roles()),
                CLAIMS.bind(overrides.claims()),
                Bind.text(cookieHash),
                Bind.time(until));
        work.execute(start.asPrivileged().onViolation(violation -> noUser()));
        return id;
    }

    Tokens refresh(Work work, String token) {
        String hash = Digests.sha256(token);
        Bind key = Bind.text(hash);
        Bind now = Bind.time(work.now());
        Bind graceStart = Bind.time(work.now().minus(GRACE));
        if (work.execute(Query.read(IS_SPENT, key, graceStart).asPrivileged()) > 0) {
            // Two parties hold this token, and there is no telling which of them stole it.
            work.outsideTransaction(() -> revokeDescendants(work, key));
            throw refused();
        }
        return work.atomically(() -> {
            SignIn signIn = work.first(Query.of(LOCK, key).asPrivileged(), SignIns::read);
            if (signIn == null
                    || work.execute(Query.of(USE, now, key, now, graceStart).asPrivileged()) == 0) {
                throw refused();
            }
            return grant(work, signIn, hash);
        });
    }

    /** Ends the token's whole sign-in, or the token before it could be used again within its grace. */
    static void logout(Work work, String token) {
        work.execute(Query.of("delete from carrier.sign_ins where " + OF_TOKEN, Bind.text(Digests.sha256(token)))
                .asPrivileged());
    }

    /** Ends a user's sign-ins, or those whose tokens name one tenant. */
    static void revoke(Work work, UUID userId, @Nullable String tenant) {
        work.execute(Query.of(REVOKE, Bind.uuid(userId), Bind.text(tenant), Bind.text(tenant))
                .asPrivileged());
    }

    private Tokens grant(Work work, SignIn signIn, @Nullable String parentHash) {
        User user = Users.withId(work, signIn.userId);
        if (user == null) {
            throw noUser();
        }
        String refresh = Secrets.next();
        AuthSettings settings = issuer.settings();
        work.execute(Query.of(
                        ADD_TOKEN,
                        Bind.text(Digests.sha256(refresh)),
                        Bind.uuid(signIn.id),
                        Bind.text(parentHash),
                        Bind.time(work.now().plus(settings.refreshTtl())),
                        Bind.uuid(signIn.id),
                        Bind.time(work.now()))
                .asPrivileged());
        String access = issuer.accessToken(signIn.overrides.applyTo(user), signIn.overrides.claims(), work.now());
        return new Tokens(
                access, refresh, settings.scheme(), settings.accessTtl().toSeconds());
    }

    private static void revokeDescendants(Work work, Bind hash) {
        work.atomically(() -> {
            work.execute(Query.of(LOCK, hash).asPrivileged());
            return work.execute(Query.of(REVOKE_DESCENDANTS, hash).asPrivileged());
        });
    }

    private static SignIn read(Row row) {
        return new SignIn(row.uuid(0), row.uuid(1), overrides(row, 2));
    }

    /** Reads a sign-in's tenant, roles and claims, from this column on. */
    static Overrides overrides(Row row, int first) {
        return new Overrides(
                row.optionalText(first),
                Users.roles(row.get(first + 1, Users.ROLES)),
                Values.map(row.get(first + 2, CLAIMS)));
    }

    private static Failure noUser() {
        return ProblemCode.NOT_FOUND.failure("No stored user has this id");
    }

    private static Failure refused() {
        return ProblemCode.UNAUTHORIZED.failure("The refresh token is not valid. Log in again");
    }
}
