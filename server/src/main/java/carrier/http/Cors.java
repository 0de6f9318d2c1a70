package carrier.http;

import carrier.endpoint.Reply;
import carrier.http.request.Exchange;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpHeader;

/** Tells browsers which other origins may call the service. An origin that is not listed is told nothing. */
final class Cors {
    private static final String PREFLIGHT_SECONDS = "600";

    private final Set<String> origins;
    private final boolean anyOrigin;

    Cors(Set<String> origins) {
        this.origins = origins;
        this.anyOrigin = origins.contains("*");
    }

    /** Whether a browser asks if it may send a request, for an origin that may. */
    boolean isPreflight(Exchange exchange) {
        String origin = exchange.header(HttpHeader.ORIGIN);
        return exchange.method().equals("OPTIONS")
                && exchange.header(HttpHeader.ACCESS_CONTROL_REQUEST_METHOD) != null
                && origin != null
                && allows(origin);
    }

    /** Lets any request through, so that the page can read a 404 or a 405 too. */
    Answer preflight(Exchange exchange) {
        Answer answer = Answer.empty(204)
                .with("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, PATCH, DELETE")
                .with("Access-Control-Max-Age", PREFLIGHT_SECONDS);
        String headers = exchange.header(HttpHeader.ACCESS_CONTROL_REQUEST_HEADERS);
        return headers == null ? answer : answer.with("Access-Control-Allow-Headers", headers);
    }

    /** Lets the request's origin read the answer and all the headers that it has so far, if that origin may. */
    void share(Exchange exchange, Answer answer) {
        if (origins.isEmpty()) {
            return;
        }
        String origin = exchange.header(HttpHeader.ORIGIN);
        if (origin != null && allows(origin)) {
            answer.with("Access-Control-Expose-Headers", names(answer));
            if (origins.contains(origin) && !origin.equals("*")) {
                answer.with("Access-Control-Allow-Origin", origin).with("Access-Control-Allow-Credentials", "true");
            } else {
                answer.with("Access-Control-Allow-Origin", "*");
            }
        }
        answer.with("Vary", "Origin");
    }

    private boolean allows(String origin) {
        return anyOrigin || origins.contains(origin);
    }

    private static String names(Answer answer) {
        return answer.headers().stream().map(Reply.Header::name).distinct().collect(Collectors.joining(", "));
    }
}
