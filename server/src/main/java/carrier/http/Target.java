package carrier.http;

import carrier.http.request.Exchange;
import carrier.value.Failure;
import java.util.List;

/** What the router leads to: an endpoint of the program, or a built-in path. */
@FunctionalInterface
interface Target {
    String CHALLENGE = "Bearer";

    /** Answers a request whose path had these parameters, still encoded, or throws a {@link Failure}. */
    Answer answer(Exchange exchange, List<String> parameters);

    /** The {@code WWW-Authenticate} of its 401s. */
    default String challenge() {
        return CHALLENGE;
    }
}
