package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.deployment.Deployment;
import carrier.deployment.Readings;
import carrier.http.request.Exchange;
import carrier.metrics.Scrape;
import carrier.value.ProblemCode;
import carrier.value.Sha256;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;

/** Answers {@code /metrics}: to anyone in development, and in production only to the bearer of {@code METRICS_TOKEN}. */
final class MetricsPage implements Target {
    private static final String SCHEME = "Bearer ";

    private final Deployment deployment;
    private final String token;

    MetricsPage(Deployment deployment) {
        this.deployment = deployment;
        this.token = Objects.requireNonNullElse(
                        deployment.facilities().environment().get("METRICS_TOKEN"), "")
                .strip();
    }

    @Override
    public Answer answer(Exchange exchange, List<String> parameters) {
        if (deployment.facilities().production()) {
            admit(exchange);
        }
        return new Answer(200, Scrape.CONTENT_TYPE, Readings.of(deployment).getBytes(UTF_8))
                .with("Cache-Control", "no-store");
    }

    private void admit(Exchange exchange) {
        if (token.isEmpty()) {
            throw ProblemCode.NOT_FOUND
                    .failure("No route has the path " + exchange.path())
                    .withReason("Set METRICS_TOKEN to serve metrics in production");
        }
        List<String> lines = exchange.headerLines(HttpHeader.AUTHORIZATION.asString());
        if (lines.size() != 1 || !bearsToken(lines.get(0))) {
            throw ProblemCode.UNAUTHORIZED.failure("Metrics need their bearer token");
        }
    }

    /** Digests are compared, so that the time taken tells nothing of the token, not even its length. */
    private boolean bearsToken(String header) {
        return header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        Sha256.of(token),
                        Sha256.of(header.substring(SCHEME.length()).strip()));
    }
}
