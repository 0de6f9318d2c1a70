package carrier.client;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.fetch.Fetcher.Fetched;
import carrier.json.JsonReader;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.program.Method;
import carrier.types.Scalar;
import carrier.types.TypeVariable;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls that each {@code client} has: one for each method, and {@code send}. */
public final class ClientCalls {
    private static final int MOST_FAULTS_LOGGED = 5;

    private ClientCalls() {}

    public static List<Builtin> of(String client) {
        return Stream.concat(
                        Arrays.stream(Method.values()).map(method -> declare(client, method)), Stream.of(send(client)))
                .toList();
    }

    private static Builtin declare(String client, Method method) {
        Builtin.Builder call = Builtin.of(
                Effect.NETWORK,
                method.name().toLowerCase(Locale.ROOT),
                "Sends a " + method + " request, and reads its JSON answer as a `T`.");
        return Request.parameters(call, method != Method.GET)
                .gives(TypeVariable.T)
                .binds(site -> {
                    Request request = new Request(client, site, 0, method != Method.GET);
                    JsonReader reader = site.isResultUsed() ? JsonReader.of(site.result()) : null;
                    return arguments -> {
                        Call made = request.call(
                                method,
                                arguments,
                                reader == null ? Transport.Wanted.NOTHING : Transport.Wanted.SUCCESS);
                        Fetched answer = answer(client, made, arguments);
                        return reader == null ? null : read(reader, answer, made);
                    };
                });
    }

    private static Builtin send(String client) {
        Builtin.Builder call = Builtin.of(
                        Effect.NETWORK, "send", "Sends a request, and gives its answer whatever the status.")
                .takes("method", Scalar.STRING);
        return Request.parameters(call, true).gives(RawAnswer.TYPE).binds(site -> {
            Request request = new Request(client, site, 1, true);
            if (site.constant(0) instanceof String method && request.fault(method) != null) {
                site.error(0, "bad-value", "the method " + request.fault(method), null);
            }
            return arguments -> {
                String method = arguments.string(0);
                if (request.fault(method) != null) {
                    throw ProblemCode.BAD_REQUEST.failure("The method for another service " + request.fault(method));
                }
                return RawAnswer.of(answer(
                        client, request.call(Method.valueOf(method), arguments, Transport.Wanted.ANY), arguments));
            };
        });
    }

    private static Fetched answer(String client, Call call, Arguments arguments) {
        return arguments.host().service(Clients.class).named(client).send(call, Work.of(arguments.host()));
    }

    private static @Nullable Object read(JsonReader reader, Fetched answer, Call call) {
        try {
            return answer.body().length == 0 ? reader.convert(null) : reader.read(answer.body());
        } catch (Failure misfit) {
            // A syntax error may quote the body, so only the faults of fields are logged.
            String faults = misfit.errors().stream()
                    .limit(MOST_FAULTS_LOGGED)
                    .map(FieldError::clause)
                    .collect(Collectors.joining("; "));
            throw call.failed(
                            ProblemCode.UPSTREAM_FAILED,
                            "gave an answer that does not fit",
                            faults.isEmpty() ? "it is not JSON, repeats a key or is nested too deeply" : faults)
                    .withUpstreamStatus(answer.status());
        }
    }
}
