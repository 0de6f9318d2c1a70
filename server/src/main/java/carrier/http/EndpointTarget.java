package carrier.http;

import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.eval.Isolation;
import carrier.http.capacity.AnswerForecast;
import carrier.http.capacity.Capacity;
import carrier.http.request.Admission;
import carrier.http.request.Exchange;
import carrier.http.request.RequestReader;
import carrier.idempotency.IdempotencyKey;
import carrier.idempotency.KeyedRequest;
import carrier.idempotency.StoredResponses;
import carrier.json.JsonWriter;
import carrier.program.Method;
import carrier.types.ArrayType;
import carrier.types.FileType;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.FileValue;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Answers for one endpoint. The caller is identified first, so one with no right learns nothing from validation. */
final class EndpointTarget implements Target {
    private final Endpoint endpoint;
    private final Admission admission;
    private final RequestReader reader;
    private final @Nullable JsonWriter writer;
    private final @Nullable FileAnswers files;
    private final StoredResponses stored = new StoredResponses();
    private final AnswerForecast forecast;

    EndpointTarget(Deployment deployment, Endpoint endpoint) {
        this.endpoint = endpoint;
        this.admission = new Admission(deployment, endpoint.name(), endpoint.protection(), endpoint.gate());
        this.reader = new RequestReader(endpoint.inputs(), deployment.settings());
        this.files = endpoint.result() == FileType.FILE ? new FileAnswers(deployment) : null;
        this.writer = endpoint.result() == Special.VOID ? null : JsonWriter.of(endpoint.result());
        this.forecast = new AnswerForecast(endpoint.method() == Method.GET && isList(endpoint.result()));
    }

    /** An array, or a page around one. */
    private static boolean isList(Type result) {
        return result instanceof ArrayType
                || (result instanceof RecordType page
                        && page.fields().stream().anyMatch(field -> field.type() instanceof ArrayType));
    }

    @Override
    public Answer answer(Exchange exchange, List<String> parameters) {
        exchange.limitBody(reader.bodyLimit());
        Admission.Admitted admitted =
                admission.admit(exchange, exchange.header(HttpHeader.AUTHORIZATION), endpoint.status());
        return handle(exchange, parameters, admitted).after(admitted.reply());
    }

    /** The answer lacks the middleware's headers, which are not stored: it runs again before a replay. */
    private Answer handle(Exchange exchange, List<String> parameters, Admission.Admitted admitted) {
        List<FieldError> errors = new ArrayList<>();
        String key = endpoint.idempotentAt() == null
                ? null
                : IdempotencyKey.read(exchange.headerLines(IdempotencyKey.HEADER), errors);
        Endpoint.Request request = reader.read(exchange, parameters, admitted, errors);
        try {
            Answer answer = Capacity.of(exchange.request())
                    .largeAnswers
                    .make(forecast, () -> run(exchange, parameters, admitted, request, key));
            forecast.noteAnswer(answer.bytes().length);
            return answer;
        } catch (Failure | OutOfMemoryError thrown) {
            forecast.noteFailure(thrown);
            throw thrown;
        }
    }

    private Answer run(
            Exchange exchange,
            List<String> parameters,
            Admission.Admitted admitted,
            Endpoint.Request request,
            @Nullable String key) {
        Isolation isolation = endpoint.idempotentAt();
        try (Work work = admission.work(exchange, admitted)) {
            Supplier<Answer> run = () -> encode(exchange, endpoint.handler().handle(request, work), admitted.reply());
            if (isolation == null) {
                return run.get();
            }
            if (key == null) {
                return work.transaction(isolation, run);
            }
            KeyedRequest keyed =
                    new KeyedRequest(endpoint, admitted.caller(), key, reader.content(exchange, parameters, admitted));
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
        return admission.challenge();
    }

    boolean sendsFiles() {
        return files != null;
    }

    private Answer encode(Exchange exchange, @Nullable Object result, Reply reply) {
        int status = reply.status();
        if (files != null && !HttpStatus.hasNoBody(status)) {
            return files.of(exchange, Values.as(FileValue.class, result), reply);
        }
        Answer answer = writer == null || HttpStatus.hasNoBody(status)
                ? Answer.empty(status)
                : new Answer(status, Answer.JSON, writer.bytes(result));
        reply.ownHeaders().forEach(header -> answer.with(header.name(), header.value()));
        return answer;
    }
}
