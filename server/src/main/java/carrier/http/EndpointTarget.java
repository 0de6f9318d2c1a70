package carrier.http;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.deployment.ServerSettings;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.eval.Isolation;
import carrier.idempotency.IdempotencyKey;
import carrier.idempotency.KeyedRequest;
import carrier.idempotency.StoredResponses;
import carrier.json.JsonWriter;
import carrier.types.Special;
import carrier.value.FieldError;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Answers for one endpoint. The caller is identified first, so one with no right learns nothing from validation. */
final class EndpointTarget implements Target {
    private final Deployment deployment;
    private final Endpoint endpoint;
    private final RequestReader reader;
    private final @Nullable JsonWriter writer;
    private final StoredResponses stored = new StoredResponses();

    EndpointTarget(Deployment deployment, Endpoint endpoint) {
        ServerSettings settings = deployment.settings();
        this.deployment = deployment;
        this.endpoint = endpoint;
        this.reader =
                new RequestReader(endpoint.inputs(), new RequestBody(settings.maxBodyBytes(), settings.timeout()));
        this.writer = endpoint.result() == Special.VOID ? null : JsonWriter.of(endpoint.result());
    }

    @Override
    public Answer answer(Exchange exchange, List<String> parameters) {
        Identity caller =
                deployment.authentication().identify(endpoint.protection(), exchange.header(HttpHeader.AUTHORIZATION));
        List<FieldError> errors = new ArrayList<>();
        Isolation isolation = endpoint.idempotentAt();
        String key =
                isolation == null ? null : IdempotencyKey.read(exchange.headerLines(IdempotencyKey.HEADER), errors);
        RequestReader.Received received = reader.read(exchange, parameters, errors);
        Reply reply = new Reply(endpoint.status());
        Duration timeLeft = deployment.settings().timeout().minus(exchange.elapsed());
        try (Work work = deployment.work(caller, exchange.id(), timeLeft, reply)) {
            work.joinTrace(exchange.trace());
            Supplier<Answer> run = () -> encode(endpoint.handler().handle(received.request(), work), reply);
            if (isolation == null) {
                return run.get();
            }
            if (key == null) {
                return work.transaction(isolation, run);
            }
            KeyedRequest keyed =
                    new KeyedRequest(endpoint, caller, key, received.content().get());
            return work.transaction(isolation, () -> once(work, keyed, run));
        }
    }

    private Answer once(Work work, KeyedRequest request, Supplier<Answer> run) {
        byte[] earlier = stored.claim(work, request);
        if (earlier != null) {
            return Answer.fromBytes(earlier).with(IdempotencyKey.REPLAYED, "true");
        }
        Answer answer = run.get();
        stored.keep(work, request, answer.toBytes());
        return answer;
    }

    @Override
    public String challenge() {
        return deployment.authentication().challenge(endpoint.protection());
    }

    private Answer encode(@Nullable Object result, Reply reply) {
        int status = reply.status();
        Answer answer = writer == null || HttpStatus.hasNoBody(status)
                ? Answer.empty(status)
                : new Answer(status, Answer.JSON, writer.bytes(result));
        reply.headers().forEach(header -> answer.with(header.name(), header.value()));
        return answer;
    }
}
