package carrier.auth;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.value.ProblemCode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks passwords. A known and an unknown address take the same steps, and replicas share their failures. */
record Logins(LoginThrottle throttle) {
    private static final String FAILURES_ELSEWHERE =
            "select failed_at from carrier.login_failures where account = ? and replica <> ? and failed_at > ?";

    private static final String RECORD_FAILURE = """
            with swept as (
              delete from carrier.login_failures where id in (
                select id from carrier.login_failures where failed_at <= ? limit 100 for update skip locked))
            insert into carrier.login_failures (account, replica, failed_at) values (?, ?, ?)""";

    User login(Work work, String email, String password) {
        Passwords.requireRoomInLine();
        // A digest, since people type passwords into the wrong box, and since the text may be of any length.
        String account = Digests.sha256(Emails.key(email));
        Bind replica = Bind.uuid(throttle.replica());
        List<Instant> elsewhere = work.rows(
                Query.read(FAILURES_ELSEWHERE, Bind.text(account), replica, windowStart(work))
                        .asPrivileged(),
                row -> row.time(0));
        throttle.check(account, elsewhere, work.now());
        Users.Stored stored = Users.withEmail(work, email);
        String hash = stored == null ? null : stored.passwordHash();
        boolean passed = Passwords.inTurn(work, () -> attempt(account, elsewhere, work.now(), password, hash));
        if (stored != null && passed) {
            return stored.user();
        }
        Query failure = Query.of(RECORD_FAILURE, windowStart(work), Bind.text(account), replica, Bind.time(work.now()))
                .asPrivileged();
        work.outsideTransaction(() -> work.execute(failure));
        throw ProblemCode.UNAUTHORIZED.failure("The e-mail address or the password is wrong");
    }

    private boolean attempt(
            String account, List<Instant> elsewhere, Instant now, String password, @Nullable String hash) {
        throttle.begin(account, elsewhere, now);
        boolean passed = Passwords.matches(password, hash);
        if (passed) {
            throttle.forgive(account, now);
        }
        return passed;
    }

    private static Bind windowStart(Work work) {
        return Bind.time(work.now().minus(LoginThrottle.WINDOW));
    }
}
