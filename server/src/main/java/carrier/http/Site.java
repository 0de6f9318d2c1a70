package carrier.http;

import carrier.deployment.Deployment;
import carrier.endpoint.Endpoint;
import carrier.http.capacity.CapacityShare;
import carrier.http.request.Exchange;
import carrier.http.request.Failures;
import carrier.logs.Log;
import carrier.metrics.Metrics;
import carrier.program.Client;
import carrier.program.EventStream;
import carrier.program.Job;
import carrier.program.Method;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One deployment, ready to answer: its router and codecs are built once, and nothing in it changes afterwards. */
final class Site {
    private static final Map<String, Method> METHODS =
            Arrays.stream(Method.values()).collect(Collectors.toUnmodifiableMap(Method::name, method -> method));

    private final Deployment deployment;
    private final Router<Routes.Named> router;
    private final boolean hasStreams;
    private final boolean hasFiles;
    private final Metrics metrics;
    private final Cors cors;
    private final ErrorAnswers errors;
    private final RequestLog log;

    Site(Deployment deployment) {
        this.deployment = deployment;
        Routes routes = new Routes();
        for (Endpoint endpoint : deployment.endpoints()) {
            routes.add(endpoint.method(), endpoint.path(), new EndpointTarget(deployment, endpoint));
        }
        hasFiles = deployment.endpoints().stream().anyMatch(endpoint -> endpoint.result() == FileType.FILE);
        Map<RecordType, EventReader> readers = new HashMap<>();
        List<EventStream> streams = deployment.program().servedStreams();
        hasStreams = !streams.isEmpty();
        for (EventStream stream : streams) {
            StreamTarget target = new StreamTarget(deployment, stream, readers);
            routes.add(Method.GET, stream.path(), target);
            routes.names().add(target.messageRoute);
        }
        new BuiltInPaths(deployment).addTo(routes);
        router = routes.router();
        metrics = deployment.facilities().metrics();
        metrics.retain(
                routes.names(),
                deployment.jobs().stream().map(Job::name).toList(),
                deployment.program().clients().stream().map(Client::name).toList());
        errors = new ErrorAnswers(deployment);
        cors = new Cors(deployment.settings().corsOrigins());
        log = new RequestLog(
                deployment.facilities().log(),
                deployment.facilities().production(),
                deployment.settings().trustProxy());
    }

    /** Answers and logs a request. Whatever goes wrong ends this request alone. */
    Answer answer(Exchange exchange) {
        Router.Match<Routes.Named> match = find(exchange.method(), exchange.path());
        if (match == null) {
            return answerUnrouted(exchange);
        }
        exchange.routeTo(match.target().name());
        Target target = match.target().target();
        Answer answer;
        try {
            answer = target.answer(exchange, match.parameters());
            if (answer.bytes().length > CapacityShare.SMALL_ANSWER_BYTES && !(target instanceof MetricsPage)) {
                exchange.share().holdAnswer(answer.bytes().length, method(exchange.method()) == Method.GET);
            }
        } catch (RuntimeException | Error thrown) {
            return refuse(exchange, Failures.of(thrown), target.challenge());
        }
        return finish(exchange, answer, null);
    }

    private Router.@Nullable Match<Routes.Named> find(String sentMethod, String path) {
        Method method = method(sentMethod);
        return method == null ? null : router.find(method, path);
    }

    private static @Nullable Method method(String sent) {
        return METHODS.get(sent.equals("HEAD") ? "GET" : sent);
    }

    long openStreams() {
        return metrics.openStreams().sum();
    }

    boolean sendsFile(String method, @Nullable String path) {
        Router.Match<Routes.Named> match = path == null || !hasFiles ? null : find(method, path);
        return match != null && match.target().target() instanceof EndpointTarget target && target.sendsFiles();
    }

    /** Logs that a file could not be read, after its request was logged as answered. */
    void reportUnreadable(Exchange exchange, Throwable thrown) {
        String reason = Failures.of(thrown).reasonOrMessage();
        deployment
                .facilities()
                .log()
                .write(Log.Level.ERROR, "A download was broken off", exchange.id(), Map.of("reason", reason));
    }

    boolean serves(Deployment other) {
        return deployment.equals(other);
    }

    /** The stream that a GET of this path reaches, if it reaches one. */
    Router.@Nullable Match<StreamTarget> stream(@Nullable String path) {
        Router.Match<Routes.Named> match = path == null || !hasStreams ? null : router.find(Method.GET, path);
        return match != null && match.target().target() instanceof StreamTarget stream
                ? new Router.Match<>(stream, match.parameters())
                : null;
    }

    /** Counts and logs a message of a WebSocket, and gives its problem as JSON if it failed. */
    @Nullable
    String finishMessage(Exchange exchange, @Nullable Failure failure) {
        String problem;
        try {
            problem = failure == null ? null : errors.json(failure, exchange.id());
        } catch (Failure | VirtualMachineError detailsTooLarge) {
            return finishMessage(exchange, Failures.of(detailsTooLarge));
        }
        int status = failure == null ? 204 : failure.status();
        metrics.request(exchange.route(), status, exchange.elapsed());
        log.write(exchange, status, failure);
        return problem;
    }

    /** Refuses a request before any of its endpoint runs, and counts it under that endpoint. */
    Answer turnAway(Exchange exchange, Failure failure) {
        Router.Match<Routes.Named> match = find(exchange.method(), exchange.path());
        if (match != null) {
            exchange.routeTo(match.target().name());
        }
        return refuse(exchange, failure);
    }

    /** Answers and logs a request that reached no endpoint. */
    Answer refuse(Exchange exchange, Failure failure) {
        return refuse(exchange, failure, Target.CHALLENGE);
    }

    private Answer refuse(Exchange exchange, Failure failure, String challenge) {
        Answer problem;
        try {
            problem = errors.answer(failure, exchange.id(), challenge);
        } catch (Failure | VirtualMachineError detailsTooLarge) {
            return refuse(exchange, Failures.of(detailsTooLarge), challenge);
        }
        return finish(exchange, problem, failure);
    }

    private Answer answerUnrouted(Exchange exchange) {
        if (cors.isPreflight(exchange)) {
            return finish(exchange, cors.preflight(exchange), null);
        }
        Set<Method> methods = router.methods(exchange.path());
        if (methods.isEmpty()) {
            return refuse(exchange, ProblemCode.NOT_FOUND.failure("No route has the path " + exchange.path()));
        }
        String allow = methods.stream()
                .map(method -> method == Method.GET ? "GET, HEAD" : method.name())
                .collect(Collectors.joining(", ", "", ", OPTIONS"));
        if (exchange.method().equals("OPTIONS")) {
            return finish(exchange, Answer.empty(204).with("Allow", allow), null);
        }
        Failure failure = ProblemCode.METHOD_NOT_ALLOWED.failure("This path takes " + allow);
        return finish(
                exchange,
                errors.answer(failure, exchange.id(), Target.CHALLENGE).with("Allow", allow),
                failure);
    }

    private Answer finish(Exchange exchange, Answer answer, @Nullable Failure failure) {
        SharedCaches.keepOut(exchange, answer);
        cors.share(exchange, answer.with("X-Request-Id", exchange.id()));
        metrics.request(exchange.route(), answer.status(), exchange.elapsed());
        log.write(exchange, answer.status(), failure);
        return answer;
    }
}
