package carrier.metrics;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/**
 * What a process has done since it started, through all reloads. It only adds up numbers, so that Micrometer costs
 * nothing until there is a {@link Scrape}. No label may hold a caller's text, since each value is kept.
 */
public final class Metrics {
    /** The method and the path template of an endpoint. */
    public record Route(String method, String template) {
        /** Stands for every request that reached no endpoint, whatever its method and path. */
        public static final Route NONE = new Route("other", "unrouted");
    }

    private final Timings requests = new Timings(1, 5, 25, 100, 250, 1_000, 2_500, 10_000);
    private final Timings attempts = new Timings(10, 100, 1_000, 10_000, 60_000, 300_000);
    private final Timings calls = new Timings(5, 25, 100, 250, 1_000, 2_500, 10_000);

    private final LongAdder openStreams = new LongAdder();

    public LongAdder openStreams() {
        return openStreams;
    }

    public void request(Route route, int status, Duration took) {
        requests.add(List.of(route.method(), route.template(), Integer.toString(status)), took.toNanos());
    }

    public void jobAttempt(String job, String outcome, Duration took) {
        attempts.add(List.of(job, outcome), took.toNanos());
    }

    public void clientCall(String client, String method, String outcome, Duration took) {
        calls.add(List.of(client, method, outcome), took.toNanos());
    }

    /** Forgets the routes, jobs and clients that the program no longer has. */
    public void retain(Set<Route> routes, Collection<String> jobs, Collection<String> clients) {
        requests.retain(labels -> {
            Route route = new Route(labels.get(0), labels.get(1));
            return route.equals(Route.NONE) || routes.contains(route);
        });
        attempts.retain(labels -> jobs.contains(labels.get(0)));
        calls.retain(labels -> clients.contains(labels.get(0)));
    }

    public void report(Scrape scrape) {
        scrape.histogram("http_server_requests_seconds", "Requests answered", requests, "method", "route", "status");
        scrape.histogram("carrier_job_attempts_seconds", "Attempts at jobs", attempts, "name", "outcome");
        scrape.histogram(
                "carrier_client_calls_seconds", "Calls to other services", calls, "client", "method", "outcome");
    }
}
