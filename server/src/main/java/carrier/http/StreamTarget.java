package carrier.http;

import carrier.database.Database;
import carrier.deployment.Deployment;
import carrier.endpoint.Endpoint;
import carrier.eval.Routine;
import carrier.events.Feed;
import carrier.http.request.Admission;
import carrier.http.request.CallingBrowser;
import carrier.http.request.Exchange;
import carrier.http.request.PercentEncoding;
import carrier.http.request.RequestReader;
import carrier.json.JsonReader;
import carrier.metrics.Metrics;
import carrier.program.EventStream;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.ScalarParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.jspecify.annotations.Nullable;

/** Admits the subscribers of one stream, and holds what they all share. */
final class StreamTarget implements Target {
    private static final String TOKEN = "access_token";
    private static final String LAST_ID = "last_event_id";
    private static final String LAST_ID_HEADER = "Last-Event-ID";
    private static final Pattern POSITION = Pattern.compile("[0-9]{1,18}");

    /** A {@code send}, with the position that its condition last failed for, which is logged once for all subscribers. */
    record Sent(EventReader reader, @Nullable Routine condition, AtomicLong lastFailed) {}

    final Deployment deployment;
    final EventStream stream;
    final Admission admission;
    final Map<String, Sent> sent = new HashMap<>();
    final List<String> names;
    final @Nullable JsonReader messages;
    final Metrics.Route messageRoute;
    private final RequestReader reader;

    /** The streams of a site share {@code readers}, so that an event is decoded once for all of them. */
    StreamTarget(Deployment deployment, EventStream stream, Map<RecordType, EventReader> readers) {
        this.deployment = deployment;
        this.stream = stream;
        this.admission = new Admission(deployment, "GET " + stream.path().shape(), stream.protection(), stream.gate());
        this.reader = new RequestReader(
                new Endpoint.Inputs(stream.params(), stream.query(), stream.headers(), null, false),
                deployment.settings());
        for (EventStream.Send send : stream.sends()) {
            EventReader events = readers.computeIfAbsent(
                    send.event(),
                    event -> new EventReader(event, deployment.facilities().log()));
            sent.put(Objects.requireNonNull(send.event().name()), new Sent(events, send.condition(), new AtomicLong()));
        }
        this.names = List.copyOf(sent.keySet());
        EventStream.Receiver receiver = stream.receiver();
        this.messages = receiver == null ? null : JsonReader.message(receiver.message());
        this.messageRoute =
                new Metrics.Route(StreamRequest.MESSAGE, stream.path().toString());
    }

    /** The head of the stream. Only a {@link StreamRequest} goes on from there; any other, such as a HEAD, ends with it. */
    @Override
    public Answer answer(Exchange exchange, List<String> parameters) {
        Admission.Admitted admitted = admission.admit(exchange, authorization(exchange), 200);
        Endpoint.Request input = read(exchange, parameters, admitted);
        Long after = lastEventId(exchange);
        StreamRequest request = exchange.request() instanceof StreamRequest lasting ? lasting : null;
        boolean socket = request != null && request.wantsSocket();
        if (request != null && socket) {
            request.checkHandshake();
            checkOrigin(exchange, request);
        }
        long now = Feed.now(database(), deployment.settings().timeout().minus(exchange.elapsed()));
        if (after != null && after > now) {
            throw badId(exchange, "is ahead of every event; leave it out to start from now");
        }
        if (request != null) {
            request.accept(
                    new Subscriber(this, request, exchange.id(), admitted, input, now, after == null ? now : after));
        }
        Answer head = socket
                ? Answer.empty(101)
                : new Answer(200, "text/event-stream", new byte[0])
                        .with("Cache-Control", "no-store, no-transform")
                        .with("X-Accel-Buffering", "no");
        return head.after(admitted.reply());
    }

    /** Admits a subscriber of an earlier deployment, or throws a {@link Failure}. It does not count as a request. */
    Subscriber readmit(Subscriber earlier, StreamRequest request, List<String> parameters) {
        Exchange exchange = new Exchange(request);
        Admission.Admitted admitted = admission.readmit(exchange, authorization(exchange), 200);
        Endpoint.Request input = read(exchange, parameters, admitted);
        if (request.wantsSocket()) {
            checkOrigin(exchange, request);
        }
        return earlier.under(this, admitted, input);
    }

    private void checkOrigin(Exchange exchange, StreamRequest request) {
        if (!new CallingBrowser(deployment, exchange).isSentByFriend()) {
            request.checkOrigin(deployment.settings().corsOrigins());
        }
    }

    Database database() {
        return Objects.requireNonNull(deployment.database());
    }

    /** A route allows for clocks that differ. A stream would end at once, and be asked for again and again. */
    private Endpoint.Request read(Exchange exchange, List<String> parameters, Admission.Admitted admitted) {
        if (deployment.facilities().clock().millis() >= Subscriber.expiryOf(admitted.bearer())) {
            throw ProblemCode.UNAUTHORIZED.failure("The access token is not valid, or has expired");
        }
        return reader.read(exchange, parameters, admitted, new ArrayList<>());
    }

    private @Nullable String authorization(Exchange exchange) {
        String header = exchange.header(HttpHeader.AUTHORIZATION);
        String token = header == null ? parameter(exchange, TOKEN) : null;
        return token == null ? header : deployment.authentication().authorization(stream.protection(), token);
    }

    /** The header wins, since a browser that reconnects sends it with the URL that it began with. */
    private @Nullable Long lastEventId(Exchange exchange) {
        String header = single(LAST_ID_HEADER, exchange.headerLines(LAST_ID_HEADER));
        String id = header == null ? parameter(exchange, LAST_ID) : header;
        if (id != null && !POSITION.matcher(id).matches()) {
            throw badId(exchange, "must be the `id` of an event, which is a whole number");
        }
        return id == null ? null : Long.valueOf(id);
    }

    private static Failure badId(Exchange exchange, String message) {
        boolean inHeader = single(LAST_ID_HEADER, exchange.headerLines(LAST_ID_HEADER)) != null;
        return invalid(inHeader ? LAST_ID_HEADER : LAST_ID, message);
    }

    private @Nullable String parameter(Exchange exchange, String name) {
        try {
            return single(name, reader.queryTexts(exchange, name));
        } catch (ScalarParser.Invalid malformed) {
            throw invalid(name, PercentEncoding.MALFORMED);
        }
    }

    private static @Nullable String single(String name, List<String> texts) {
        if (texts.size() > 1) {
            throw invalid(name, "must be given only once");
        }
        return texts.isEmpty() || texts.get(0).isEmpty() ? null : texts.get(0);
    }

    private static Failure invalid(String name, String message) {
        return Failure.invalid(ProblemCode.BAD_REQUEST, List.of(new FieldError(name, message)));
    }

    @Override
    public String challenge() {
        return admission.challenge();
    }
}
