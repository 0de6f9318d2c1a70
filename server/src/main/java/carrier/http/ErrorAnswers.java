package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.endpoint.Reply;
import carrier.http.request.Failures;
import carrier.json.JsonWriter;
import carrier.logs.Log;
import carrier.program.ErrorFormat;
import carrier.value.Failure;
import carrier.value.Problems;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers failures in the service's own format, if it has one and its {@code fn} works, and else as problem documents. */
final class ErrorAnswers {
    /** The request's own time may be up, which is one of the errors to shape. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Deployment deployment;
    private final @Nullable ErrorFormat format;
    private final @Nullable JsonWriter writer;

    ErrorAnswers(Deployment deployment) {
        this.deployment = deployment;
        this.format = deployment.program().service().errors();
        this.writer = format == null ? null : JsonWriter.of(format.body());
    }

    /** The answer to a failure, with the challenge of the endpoint in case it is a 401. */
    Answer answer(Failure failure, String requestId, String challenge) {
        Answer answer = render(failure, requestId);
        if (failure.status() == 401 || answer.status() == 401) {
            answer.with("WWW-Authenticate", challenge);
        }
        if (asksToWait(failure.status()) || asksToWait(answer.status()) || failure.retryAfterSeconds() > 0) {
            answer.with("Retry-After", Integer.toString(Math.max(1, failure.retryAfterSeconds())));
        }
        return failure.isHeldBack() ? answer.holdBack() : answer;
    }

    /** The JSON of that answer's body. */
    String json(Failure failure, String requestId) {
        return UTF_8.decode(render(failure, requestId).body()).toString();
    }

    private static boolean asksToWait(int status) {
        return status == 429 || status == 503;
    }

    private Answer render(Failure failure, String requestId) {
        if (format != null && writer != null) {
            try {
                return shape(format, writer, failure, requestId);
            } catch (RuntimeException | VirtualMachineError thrown) {
                report(Failures.of(thrown), requestId);
            }
        }
        return ProblemAnswers.answer(failure, requestId);
    }

    private Answer shape(ErrorFormat format, JsonWriter writer, Failure failure, String requestId) {
        // The function sees what the problem document would show, and so not another service's status.
        Failure shown = new Failure(failure.status(), failure.code(), failure.message())
                .withErrors(failure.errors())
                .withDetails(failure.details());
        try (Work work = deployment.work(Identity.ANONYMOUS, requestId, PATIENCE, new Reply(failure.status()))) {
            RecordValue shaped = Values.record(format.shape().call(work, Problems.of(shown)));
            long status = Values.as(Long.class, shaped.get(format.result().indexOf("status")));
            if (status < 400 || status > 599) {
                throw Failure.internal("An error's status must be between 400 and 599, not " + status);
            }
            return new Answer(
                    (int) status,
                    Answer.JSON,
                    writer.bytes(shaped.get(format.result().indexOf("body"))));
        }
    }

    private void report(Failure fault, String requestId) {
        Map<String, Object> fields = new LinkedHashMap<>();
        RequestLog.explain(fault, fields);
        deployment
                .facilities()
                .log()
                .write(
                        Log.Level.ERROR,
                        "The `errors` function failed, so the plain problem is sent",
                        requestId,
                        fields);
    }
}
