package carrier.http.request;

import carrier.auth.Browser;
import carrier.auth.Sessions;
import carrier.cache.RateLimiter;
import carrier.database.Identity;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.deployment.Facilities;
import carrier.deployment.ServerSettings;
import carrier.endpoint.Reply;
import carrier.program.Gate;
import carrier.program.Middleware;
import carrier.program.Protection;
import carrier.types.Field;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request passes between the router and its input: authentication, the rate limit, and each middleware. */
public final class Admission {
    private record Stage(Middleware middleware, ParameterReader headers) {}

    /**
     * A request that was let in.
     *
     * @param bearer whom its token names, whatever a middleware assumed
     * @param caller whom the rest of the request runs for
     * @param bound the result of each middleware
     * @param reply the status and the headers that the middleware chose
     * @param consulted the headers that a middleware read for more than to name the caller
     */
    public record Admitted(
            Identity bearer,
            Identity caller,
            List<@Nullable Object> bound,
            Reply reply,
            List<Field> consulted,
            RequestView view) {}

    private final Deployment deployment;
    private final Protection protection;
    private final @Nullable RateLimiter limiter;
    private final List<Stage> stages;

    /** The name tells its rate limit from the service's others, and must stay the same over reloads and replicas. */
    public Admission(Deployment deployment, String name, Protection protection, Gate gate) {
        this.deployment = deployment;
        this.protection = protection;
        Facilities facilities = deployment.facilities();
        Gate.RateLimit limit = gate.rateLimit();
        this.limiter = limit == null
                ? null
                : new RateLimiter(
                        facilities.cache(),
                        facilities.clock(),
                        deployment.program().service().name(),
                        name,
                        limit);
        this.stages = gate.middleware().stream()
                .map(middleware -> new Stage(middleware, new ParameterReader(middleware.headers())))
                .toList();
    }

    /**
     * Lets a request in, or throws a {@link Failure}.
     *
     * @param authorization the value of the header {@code Authorization}, or what stands for it
     * @param status what the reply starts with
     */
    public Admitted admit(Exchange exchange, @Nullable String authorization, int status) {
        Identity bearer = identify(exchange, authorization);
        count(exchange, bearer);
        return pass(exchange, bearer, status);
    }

    /** Lets in a request that an earlier deployment has counted. */
    public Admitted readmit(Exchange exchange, @Nullable String authorization, int status) {
        return pass(exchange, identify(exchange, authorization), status);
    }

    private Identity identify(Exchange exchange, @Nullable String authorization) {
        Sessions sessions = deployment.authentication().sessions();
        return authorization == null && sessions != null
                ? new CallingBrowser(deployment, exchange).identify(sessions, protection)
                : deployment.authentication().identify(protection, authorization);
    }

    /** Counts a request or a message against the rate limit, or throws a 429. */
    public void count(Exchange exchange, Identity bearer) {
        if (limiter != null) {
            limiter.count(
                    bearer.isAnonymous()
                            ? Addresses.network(
                                    exchange.address(deployment.settings().trustProxy()))
                            : "user " + bearer.userId());
        }
    }

    private Admitted pass(Exchange exchange, Identity bearer, int status) {
        ServerSettings settings = deployment.settings();
        Admitted admitted = new Admitted(
                bearer, bearer, List.of(), new Reply(status), List.of(), new OpenRequest(exchange, settings));
        return stages.isEmpty() ? admitted : runMiddleware(exchange, admitted);
    }

    /** Each one's headers are read just before it runs, so a caller whom one refuses learns nothing of the next. */
    private Admitted runMiddleware(Exchange exchange, Admitted start) {
        List<@Nullable Object> bound = new ArrayList<>(stages.size());
        List<Field> consulted = new ArrayList<>();
        try (Work work = work(exchange, start)) {
            for (Stage stage : stages) {
                List<FieldError> errors = new ArrayList<>();
                RecordValue headers = stage.headers.read(field -> RequestReader.headerTexts(exchange, field), errors);
                if (!errors.isEmpty()) {
                    throw Failure.invalid(ProblemCode.BAD_REQUEST, errors);
                }
                Identity before = work.identity();
                bound.add(stage.middleware.handler().call(work, headers));
                if (work.identity().equals(before)) {
                    consulted.addAll(stage.middleware.headers().fields());
                }
            }
            start.reply.handOver();
            return new Admitted(start.bearer, work.identity(), bound, start.reply, consulted, start.view);
        }
    }

    /** Begins the unit of work for the rest of the request, which the caller must close. */
    public Work work(Exchange exchange, Admitted admitted) {
        Duration timeLeft = deployment.settings().timeout().minus(exchange.charged());
        Work work = deployment.work(admitted.caller, exchange.id(), timeLeft, admitted.reply);
        work.joinTrace(exchange.trace());
        admitted.view.lendTo(work);
        work.local(Browser.class, () -> new CallingBrowser(deployment, exchange));
        return work;
    }

    /** The {@code WWW-Authenticate} of its 401s. */
    public String challenge() {
        return deployment.authentication().challenge(protection);
    }
}
