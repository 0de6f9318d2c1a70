package carrier.http;

import carrier.database.Identity;
import carrier.database.PartyClaims;
import carrier.database.Work;
import carrier.deployment.Facilities;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.eval.Routine;
import carrier.events.Feed;
import carrier.events.StoredEvent;
import carrier.http.request.Admission;
import carrier.http.request.Exchange;
import carrier.http.request.Failures;
import carrier.http.stream.Notice;
import carrier.http.stream.Terms;
import carrier.logs.Log;
import carrier.program.Changes;
import carrier.program.EventStream;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.Values;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** One subscriber of a stream under one deployment: the program's code runs for it here. */
final class Subscriber implements Terms {
    /** A condition runs for each subscriber and event, on threads that all share. */
    private static final Duration CONDITION_TIME = Duration.ofSeconds(1);

    /** Where a routine of a stream takes the event or the message. */
    private static final int SUBJECT = 3;

    private final StreamTarget target;
    private final StreamRequest request;
    private final String requestId;
    private final Admission.Admitted admitted;
    private final Endpoint.Request input;
    /** What the parties are matched against, in the stream of a protocol. */
    private final @Nullable PartyClaims party;

    private final long expiry;
    private final long head;
    private final long start;

    /**
     * A subscriber that has been admitted.
     *
     * @param head the last position when it came
     * @param start the position that its events follow
     */
    Subscriber(
            StreamTarget target,
            StreamRequest request,
            String requestId,
            Admission.Admitted admitted,
            Endpoint.Request input,
            long head,
            long start) {
        this.target = target;
        this.request = request;
        this.requestId = requestId;
        this.admitted = admitted;
        this.input = input;
        this.party = target.stream.protocol() == null ? null : PartyClaims.of(admitted.caller());
        this.expiry = expiryOf(admitted.bearer());
        this.head = head;
        this.start = start;
    }

    /** When a caller's token ends, in milliseconds since the epoch. */
    static long expiryOf(Identity bearer) {
        return bearer.claims().get("exp") instanceof Number seconds
                ? (long) (seconds.doubleValue() * 1000)
                : Long.MAX_VALUE;
    }

    Subscriber under(StreamTarget other, Admission.Admitted readmitted, Endpoint.Request reread) {
        return new Subscriber(other, request, requestId, readmitted, reread, head, start);
    }

    long start() {
        return start;
    }

    private Facilities facilities() {
        return target.deployment.facilities();
    }

    @Override
    public boolean isCurrent() {
        return request.serving().serves(target.deployment);
    }

    @Override
    public @Nullable Terms renewed() {
        Router.Match<StreamTarget> match =
                request.serving().stream(admitted.view().path());
        try {
            return match == null ? null : match.target().readmit(this, request, match.parameters());
        } catch (RuntimeException | VirtualMachineError refused) {
            // The subscriber is told why when it connects again, and that is logged.
            return null;
        }
    }

    @Override
    public Instant now() {
        return facilities().clock().instant();
    }

    @Override
    public boolean hasExpired() {
        return facilities().clock().millis() >= expiry;
    }

    @Override
    public Feed.Subscription subscribe(Runnable onEvents) {
        // The instances of a protocol belong to no tenant.
        String tenant = party == null ? admitted.caller().tenant() : null;
        return facilities().feed().subscribe(target.database(), tenant, target.names, head, onEvents);
    }

    @Override
    public @Nullable Notice select(StoredEvent event) {
        StreamTarget.Sent sent = Objects.requireNonNull(target.sent.get(event.name()));
        Notice notice = event.read(Notice.class, sent.reader());
        if (notice != null && party != null) {
            return Changes.readers(notice.value()).stream().anyMatch(party::match) ? notice : null;
        }
        Routine condition = sent.condition();
        if (notice == null || condition == null) {
            return notice;
        }
        try (Work work = target.deployment.work(admitted.caller(), requestId, CONDITION_TIME, admitted.reply())) {
            return Values.bool(condition.call(work, arguments(notice.value()))) ? notice : null;
        } catch (Failure failure) {
            if (sent.lastFailed().getAndSet(event.position()) != event.position()) {
                report(event, failure);
            }
            return null;
        }
    }

    private @Nullable Object[] arguments(@Nullable Object subject) {
        @Nullable Object[] arguments = input.arguments();
        arguments[SUBJECT] = subject;
        return arguments;
    }

    private void report(StoredEvent event, Failure failure) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("position", event.position());
        RequestLog.explain(failure, fields);
        String message = "The `where` of " + target.stream.path() + " failed, so a " + event.name() + " is not sent";
        facilities().log().write(Log.Level.ERROR, message, requestId, fields);
    }

    @Override
    public int maxMessageBytes() {
        return target.deployment.settings().maxBodyBytes();
    }

    @Override
    public @Nullable String receive(Supplier<byte[]> message) {
        Exchange exchange = messageExchange();
        Failure failure = null;
        try {
            handle(exchange, message);
        } catch (RuntimeException | Error thrown) {
            failure = Failures.of(thrown);
        }
        return request.serving().finishMessage(exchange, failure);
    }

    @Override
    public @Nullable String refuse(Failure why) {
        return request.serving().finishMessage(messageExchange(), why);
    }

    private Exchange messageExchange() {
        Exchange exchange = new Exchange(request.asMessage());
        exchange.routeTo(target.messageRoute);
        return exchange;
    }

    private void handle(Exchange exchange, Supplier<byte[]> message) {
        target.admission.count(exchange, admitted.bearer());
        EventStream.Receiver receiver = target.stream.receiver();
        if (receiver == null || target.messages == null) {
            throw ProblemCode.BAD_REQUEST.failure("This stream takes no messages");
        }
        Object value = target.messages.read(message.get());
        Admission.Admitted afresh = new Admission.Admitted(
                admitted.bearer(),
                admitted.caller(),
                admitted.bound(),
                new Reply(HttpStatus.NO_CONTENT_204),
                admitted.consulted(),
                admitted.view().detached());
        try (Work work = target.admission.work(exchange, afresh)) {
            receiver.handler().call(work, arguments(value));
        }
    }

    @Override
    public void opened() {
        facilities().metrics().openStreams().increment();
    }

    @Override
    public void closed(String reason, Log.Level level) {
        facilities().metrics().openStreams().decrement();
        facilities()
                .log()
                .write(level, "The stream " + target.stream.path() + " ended", requestId, Map.of("reason", reason));
    }
}
