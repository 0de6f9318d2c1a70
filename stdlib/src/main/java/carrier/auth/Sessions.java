package carrier.auth;

import carrier.database.Bind;
import carrier.database.Identity;
import carrier.database.Query;
import carrier.database.Work;
import carrier.endpoint.Reply;
import carrier.program.Protection;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sign-ins that a cookie stands for. They are rows beside those of refresh tokens, so what revokes one revokes both. */
public final class Sessions {
    private static final String FIND = """
            select u.id, u.email, c.email_verified, u.name, c.roles, u.tenant, s.tenant, s.roles, s.claims, s.expires_at
            from carrier.sign_ins s
            join carrier.users u on u.id = s.user_id
            join carrier.credentials c on c.user_id = s.user_id
            where s.cookie_hash = ? and s.expires_at > ?""";
    private static final String END = "delete from carrier.sign_ins where cookie_hash = ?";

    /** The cookies that one unit of work has handed out. */
    private record Started(List<String> secrets) {}

    private final TokenIssuer issuer;
    private final Cookies cookies;

    Sessions(TokenIssuer issuer, Cookies cookies) {
        this.issuer = issuer;
        this.cookies = cookies;
    }

    /** The session's cookie, if the browser sent one that would count at an endpoint. */
    public @Nullable String presented(Browser browser, Protection protection) {
        boolean counts = protection.isPublic() || issuer.settings().name().equals(protection.auth());
        return counts ? Secrets.ifWellFormed(browser.cookie(cookies.session())) : null;
    }

    /** Whom a cookie stands for, with the claims of an access token that is issued at this moment. */
    public @Nullable Identity find(Work work, String secret) {
        Instant now = work.now();
        Query find = Query.read(FIND, Bind.text(Digests.sha256(secret)), Bind.time(now));
        return work.first(find.asPrivileged(), row -> {
            Overrides overrides = SignIns.overrides(row, 6);
            Map<String, @Nullable Object> claims =
                    issuer.claims(overrides.applyTo(Users.user(row)), overrides.claims(), now);
            claims.merge(
                    "exp", row.time(9).getEpochSecond(), (token, session) -> Math.min((Long) token, (Long) session));
            return new Claims(claims).identity(issuer.settings(), true);
        });
    }

    /** The browser's earlier session ends, so a cookie that someone planted or copied before is worth nothing after. */
    void start(Work work, UUID userId, Overrides overrides) {
        Browser browser = Browser.of(work);
        if (browser.isSentByStranger()) {
            throw ProblemCode.FORBIDDEN.failure(
                    "A page of this origin may not start a session: it is not the service's own, nor in `cors_origins`");
        }
        String secret = Secrets.next();
        Duration life = issuer.settings().refreshTtl();
        work.atomically(() -> {
            forget(work, browser, cookies);
            return SignIns.start(
                    work, userId, overrides, Digests.sha256(secret), work.now().plus(life));
        });
        started(work).add(secret);
        send(work, cookies.line(cookies.session(), secret, life.toSeconds()));
    }

    static void end(Work work, Cookies cookies) {
        if (forget(work, Browser.of(work), cookies)) {
            send(work, cookies.line(cookies.session(), "", 0L));
        }
    }

    /** Deletes the browser's sessions, and says whether it has a cookie for any. */
    private static boolean forget(Work work, Browser browser, Cookies cookies) {
        List<String> secrets = Stream.concat(
                        Stream.ofNullable(browser.cookie(cookies.session())), started(work).stream())
                .toList();
        secrets.forEach(secret ->
                work.execute(Query.of(END, Bind.text(Digests.sha256(secret))).asPrivileged()));
        return !secrets.isEmpty();
    }

    private static List<String> started(Work work) {
        return work.local(Started.class, () -> new Started(new ArrayList<>())).secrets;
    }

    /** An idempotent route's answer is made before its commit, so the header is set at once, and goes with a rollback. */
    private static void send(Work work, String line) {
        Reply reply = work.service(Reply.class);
        Runnable set = () -> reply.setHeader(Cookies.HEADER, line);
        Runnable unset = () -> reply.ownHeaders().remove(new Reply.Header(Cookies.HEADER, line));
        set.run();
        if (work.inTransaction()) {
            work.onUndo(unset);
            work.outsideTransaction(unset);
            work.afterCommit(set);
        }
    }
}
