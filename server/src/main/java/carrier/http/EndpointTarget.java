package carrier.http;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.deployment.ServerSettings;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.json.JsonWriter;
import carrier.types.Special;
import java.time.Duration;
import java.util.List;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Answers for one endpoint. The caller is identified first, so one with no right learns nothing from validation. */
final class EndpointTarget implements Target {
    private final Deployment deployment;
    private final Endpoint endpoint;
    private final RequestReader reader;
    private final @Nullable JsonWriter writer;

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
        Endpoint.Request request = reader.read(exchange, parameters);
        Reply reply = new Reply(endpoint.status());
        Duration timeLeft = deployment.settings().timeout().minus(exchange.elapsed());
        Object result;
        try (Work work = deployment.work(caller, exchange.id(), timeLeft, reply)) {
            result = endpoint.handler().handle(request, work);
        }
        return encode(result, reply);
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
