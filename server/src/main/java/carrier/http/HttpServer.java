package carrier.http;

import carrier.deployment.Deployment;
import carrier.diagnostic.Refusal;
import carrier.http.capacity.Capacity;
import carrier.http.capacity.ConcurrencyLimit;
import carrier.http.capacity.SocketRoom;
import carrier.http.request.Exchange;
import carrier.http.request.Failures;
import carrier.http.stream.Relays;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.eclipse.jetty.ee10.servlet.HttpOutput;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Serves one deployment at a time. A request reads the current one once, so it ends on the one that it began with. */
public final class HttpServer implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(25);
    private static final Duration DRAIN_POLL = Duration.ofMillis(10);

    private final AtomicInteger inFlight = new AtomicInteger();
    private final Capacity capacity;
    private final CompletableFuture<Listener> listener;
    private volatile @Nullable Site site;
    private volatile boolean draining;
    private volatile @Nullable Relays relays;

    private HttpServer(Capacity capacity) {
        this.capacity = capacity;
        // SLF4J complains on standard error if one thread logs while another is setting it up.
        LoggerFactory.getILoggerFactory();
        listener = CompletableFuture.supplyAsync(
                () -> new Listener(
                        capacity,
                        this::serve,
                        (request, response, completion) ->
                                serveStream(request, response, completion) || serveFile(request, response, completion),
                        this::turnAway,
                        this::reject),
                task -> new Thread(task, "carrier-http-start").start());
    }

    /** Returns at once, and starts Jetty beside whatever the caller does next. No port is open until {@link #listen}. */
    public static HttpServer prepare() {
        return prepare(new Capacity(Capacity.Sizes.forHeap(Runtime.getRuntime().maxMemory())));
    }

    static HttpServer prepare(Capacity capacity) {
        return new HttpServer(capacity);
    }

    /** Starts serving, on a free port if the port is 0. It throws a {@link Refusal} if it cannot listen there. */
    public void listen(String host, int port, Deployment deployment) {
        swap(deployment);
        listener.join().listen(host, port);
    }

    /** Prepares a server and has it listen. */
    public static HttpServer start(String host, int port, Deployment deployment) {
        HttpServer server = prepare();
        try {
            server.listen(host, port, deployment);
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    /** Throws the refusal that {@link #listen} would, before there is a deployment. */
    public static void requireFree(String host, int port) {
        Listener.requireFree(host, port);
    }

    /** Gives all later requests, and the open streams, to another deployment. The host and the port stay. */
    public void swap(Deployment deployment) {
        site = new Site(deployment);
        if (relays != null) {
            relays.review();
        }
    }

    public int port() {
        return listener.join().port();
    }

    /** Ends the streams, turns new requests away with 503, gives those in flight 25 seconds to end, and stops. */
    @Override
    public void close() {
        draining = true;
        if (relays != null) {
            relays.endAll();
        }
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (inFlight.get() > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(DRAIN_POLL.toNanos());
        }
        if (relays != null) {
            relays.close();
        }
        listener.join().stop();
    }

    private void serve(Context context) {
        ServletContextRequest request = ServletContextRequest.getServletContextRequest(context.req());
        Exchange exchange = new Exchange(request);
        // Counted before `draining` is read, so that `close` either sees this request or is seen by it.
        inFlight.incrementAndGet();
        Callback.Completable sent = new Callback.Completable();
        try {
            // A file is sent here only if a reload has made its route one `-> File` since `serveFile` looked.
            deliver(answer(exchange), exchange, request.getServletContextResponse(), request.getHttpOutput(), sent);
        } catch (RuntimeException | Error thrown) {
            sent.failed(thrown);
        }
        CompletableFuture<?> ended = sent.handle((nothing, callerLeft) -> {
            end(exchange);
            if (callerLeft != null) {
                request.getServletChannel().abort(callerLeft);
            }
            return null;
        });
        if (!ended.isDone()) {
            context.future(() -> ended);
        }
    }

    private void end(Exchange exchange) {
        inFlight.decrementAndGet();
        exchange.end();
    }

    /** Takes the request if a file answers it. It is in flight until that has gone, but gives its thread back. */
    private boolean serveFile(Request request, Response response, Callback completion) {
        if (!site().sendsFile(request.getMethod(), request.getHttpURI().getPath())) {
            return false;
        }
        return respond(request, response, completion, this::answer);
    }

    private boolean turnAway(Request request, Response response, Callback completion) {
        return respond(
                request,
                response,
                completion,
                exchange -> site().turnAway(exchange, Capacity.exceeded(ConcurrencyLimit.ALL_TAKEN)));
    }

    private boolean respond(
            Request request, Response response, Callback completion, Function<Exchange, Answer> answering) {
        Exchange exchange = new Exchange(request);
        inFlight.incrementAndGet();
        Callback ended = Callback.from(() -> end(exchange), completion);
        try {
            deliver(answering.apply(exchange), exchange, response, null, ended);
        } catch (RuntimeException | Error thrown) {
            ended.failed(thrown);
        }
        return true;
    }

    /** Takes the request if it is for a stream. It counts as in flight only until the stream is open. */
    private boolean serveStream(Request request, Response response, Callback completion) {
        if (!request.getMethod().equals("GET")
                || site().stream(request.getHttpURI().getPath()) == null) {
            return false;
        }
        inFlight.incrementAndGet();
        try {
            StreamRequest lasting = new StreamRequest(request, this::site);
            Exchange exchange = new Exchange(lasting);
            Answer answer = site().openStreams() < capacity.streams()
                    ? answer(exchange)
                    : site().turnAway(exchange, Capacity.exceeded(capacity.streams() + " streams are open already"));
            answer.describe(response);
            Subscriber subscriber = lasting.takeAccepted();
            if (subscriber == null) {
                if (draining) {
                    response.getHeaders().put(HttpFields.CONNECTION_CLOSE);
                }
                response.write(true, answer.body(), completion);
            } else if (lasting.wantsSocket()) {
                relays().openSocket(
                                subscriber, subscriber.start(), new SocketRoom(lasting), request, response, completion);
            } else {
                relays().openEvents(subscriber, subscriber.start(), request, response, completion);
            }
            return true;
        } finally {
            inFlight.decrementAndGet();
        }
    }

    /** They are made for the first stream that opens. */
    private synchronized Relays relays() {
        if (relays == null) {
            relays = new Relays(inFlight);
        }
        return relays;
    }

    private Site site() {
        return Objects.requireNonNull(site);
    }

    private Answer answer(Exchange exchange) {
        return draining && !exchange.path().equals(BuiltInPaths.HEALTH.toString())
                ? site().refuse(exchange, ProblemCode.UNAVAILABLE.failure("The server is shutting down"))
                : site().answer(exchange);
    }

    private void deliver(
            Answer answer, Exchange exchange, Response response, @Nullable HttpOutput servlet, Callback sent) {
        new Delivery(exchange, answer, response)
                .start(servlet, draining, thrown -> site().reportUnreadable(exchange, thrown), sent);
    }

    private boolean reject(Request request, Response response, Callback sent) {
        String complaint = Objects.toString(request.getAttribute(ErrorHandler.ERROR_MESSAGE));
        // A download that fails before its first byte ends here too.
        Object thrown = request.getAttribute(ErrorHandler.ERROR_EXCEPTION);
        if (thrown instanceof EofException || thrown instanceof TimeoutException) {
            // The caller left or was cut off, which is no fault of the server's, and nobody is there to be told.
            sent.failed((Throwable) thrown);
            return true;
        }
        Failure failure = thrown instanceof Failure || thrown instanceof OutOfMemoryError
                ? Failures.of((Throwable) thrown)
                : ProblemAnswers.unreadable(response.getStatus(), complaint);
        Answer answer = site().refuse(new Exchange(request), failure);
        answer.describe(response);
        // Jetty closes after a request line that it cannot read. A client that is not told loses its next request.
        response.getHeaders().put(HttpFields.CONNECTION_CLOSE);
        response.write(true, answer.body(), sent);
        return true;
    }
}
