package carrier.http.request;

import carrier.auth.Authentication;
import carrier.auth.Browser;
import carrier.auth.PublicUrl;
import carrier.auth.Sessions;
import carrier.database.Identity;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.program.Protection;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.jspecify.annotations.Nullable;

/** The sender of one request: its cookies, the page that it sends for, and the session that it is in. */
public record CallingBrowser(Deployment deployment, Exchange exchange) implements Browser {

    /** The caller of an endpoint that got no {@code Authorization}, or a {@link Failure}. */
    Identity identify(Sessions sessions, Protection protection) {
        String secret = sessions.presented(this, protection);
        if (secret == null) {
            return deployment.authentication().identify(protection, null);
        }
        exchange.markPersonal();
        Identity caller = find(sessions, secret, protection);
        if (caller == null) {
            if (protection.isPublic()) {
                return Identity.ANONYMOUS;
            }
            throw ProblemCode.UNAUTHORIZED.failure("The session has ended. Sign in again");
        }
        if (!isPlainRead() && !isSentByFriend()) {
            throw ProblemCode.FORBIDDEN.failure(
                    "By cookie, this needs an Origin that is the service's own or is named in `cors_origins`");
        }
        return Authentication.admitted(caller, protection);
    }

    /** A public route that needs no database goes on without it, as it does without a provider's keys. */
    private @Nullable Identity find(Sessions sessions, String secret, Protection protection) {
        Duration timeLeft = deployment.settings().timeout().minus(exchange.elapsed());
        try (Work work = Work.ofSystem(deployment.database(), deployment.services(), exchange.id(), timeLeft)) {
            return sessions.find(work, secret);
        } catch (Failure away) {
            if (protection.isPublic() && isPlainRead()) {
                return null;
            }
            throw away;
        }
    }

    private boolean isPlainRead() {
        return exchange.isGetOrHead() && !exchange.request().getHeaders().contains(HttpHeader.UPGRADE, "websocket");
    }

    /** Whether the request names an {@code Origin} that may act by cookie. */
    public boolean isSentByFriend() {
        String origin = exchange.header(HttpHeader.ORIGIN);
        return origin != null
                && !origin.equals("*")
                && (deployment.settings().corsOrigins().contains(origin) || isOwn(origin));
    }

    @Override
    public boolean isSentByStranger() {
        return exchange.header(HttpHeader.ORIGIN) != null && !isPlainRead() && !isSentByFriend();
    }

    private boolean isOwn(String origin) {
        PublicUrl url = deployment.authentication().publicUrl();
        boolean production = deployment.facilities().production();
        if (url != null && (production || url.origin().equals(origin))) {
            return url.origin().equals(origin);
        }
        String host = host();
        return origin.equalsIgnoreCase("https://" + host)
                || (origin.equalsIgnoreCase("http://" + host) && (!production || PublicUrl.isLoopback(host)));
    }

    @Override
    public String serviceUrl() {
        PublicUrl url = deployment.authentication().publicUrl();
        return url == null ? "http://" + host() : url.base();
    }

    private String host() {
        return Objects.requireNonNullElse(exchange.header(HttpHeader.HOST), "localhost");
    }

    /** Jetty's parser drops all cookies for one that is malformed, and any program on this host may have set that. */
    @Override
    public @Nullable String cookie(String name) {
        for (String line : exchange.headerLines(HttpHeader.COOKIE.asString())) {
            for (String pair : line.split(";", -1)) {
                int equals = pair.indexOf('=');
                if (equals > 0 && pair.substring(0, equals).trim().equals(name)) {
                    String value = pair.substring(equals + 1).trim();
                    return Objects.requireNonNullElse(PercentEncoding.decode(value), value);
                }
            }
        }
        return null;
    }
}
