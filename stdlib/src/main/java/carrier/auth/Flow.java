package carrier.auth;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import java.time.Duration;
import java.time.Instant;

/**
 * One browser's way to a provider and back. Its nonce and its PKCE verifier derive from the state and the browser's cookie
 * together, so the database holds only a digest, and any replica can end it.
 */
record Flow(String provider, String browserSecret, String state) {
    static final Duration LIFE = Duration.ofMinutes(10);

    /** Each flow clears away more expired ones than it will leave behind. */
    private static final String BEGIN = """
            with swept as (
              delete from carrier.provider_flows where hash in (
                select hash from carrier.provider_flows where expires_at <= ? limit 10 for update skip locked))
            insert into carrier.provider_flows (hash, expires_at) values (?, ?)""";

    private static final String END = "delete from carrier.provider_flows where hash = ? and expires_at > ?";

    void begin(Work work) {
        Instant now = work.now();
        work.execute(Query.of(BEGIN, Bind.time(now), Bind.text(derive("row")), Bind.time(now.plus(LIFE)))
                .asPrivileged());
    }

    /** Whether it was under way. Of two requests that end it, one is told so. */
    boolean end(Work work) {
        return work.execute(Query.of(END, Bind.text(derive("row")), Bind.time(work.now()))
                        .asPrivileged())
                > 0;
    }

    String nonce() {
        return derive("nonce");
    }

    String verifier() {
        return derive("verifier");
    }

    private String derive(String purpose) {
        return Digests.sha256(String.join(" ", purpose, provider, browserSecret, state));
    }
}
