package carrier.http;

import carrier.auth.Cookies;
import carrier.endpoint.Reply;
import carrier.http.request.Exchange;
import java.util.regex.Pattern;

/** Shared caches keep no answer to a token unless it says {@code public}, but they know nothing of cookies. */
final class SharedCaches {
    private static final Pattern SHARING_SETTLED =
            Pattern.compile("(?i)(?:^|,)\\s*(?:private|public|no-store)\\s*(?:,|$)");

    private SharedCaches() {}

    /** Keeps them from storing an answer that sets a session's cookie or depends on one. */
    static void keepOut(Exchange exchange, Answer answer) {
        for (Reply.Header header : answer.headers()) {
            if (header.name().equals(Cookies.HEADER) && Cookies.isOwn(header.value())) {
                answer.headers().removeIf(other -> other.name().equalsIgnoreCase("Cache-Control"));
                answer.with("Cache-Control", "no-store");
                return;
            }
        }
        if (!exchange.isPersonal()) {
            return;
        }
        boolean settled = answer.headers().stream()
                .anyMatch(header -> header.name().equalsIgnoreCase("Cache-Control")
                        && SHARING_SETTLED.matcher(header.value()).find());
        if (!settled) {
            answer.with("Cache-Control", "private");
        }
        answer.with("Vary", "Cookie");
    }
}
