package carrier.client;

import carrier.database.Work;
import carrier.eval.Body;
import carrier.fetch.Fetcher.Fetched;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Parameter;
import carrier.program.Method;
import carrier.pure.Pairs;
import carrier.types.RecordType;
import carrier.types.TypeVariable;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The calls that each {@code client} has: one for each method. */
public final class ClientCalls {
    private static final int MOST_FAULTS_LOGGED = 5;

    private ClientCalls() {}

    public static List<Builtin> of(String client) {
        return Arrays.stream(Method.values())
                .map(method -> declare(client, method))
                .toList();
    }

    private static Builtin declare(String client, Method method) {
        Builtin.Builder call = Builtin.of(
                        Effect.NETWORK,
                        method.name().toLowerCase(Locale.ROOT),
                        "Sends a " + method + " request, and reads its JSON answer as a `T`.")
                .takes(Parameter.template("path"));
        if (method != Method.GET) {
            call.takes("body", new TypeVariable("B", TypeVariable.Bound.ANY), null);
        }
        return call.takes("query", new TypeVariable("Q", TypeVariable.Bound.RECORD), null)
                .takes("headers", new TypeVariable("H", TypeVariable.Bound.RECORD), null)
                .gives(TypeVariable.T)
                .binds(site -> bind(client, method, site));
    }

    private static Body bind(String client, Method method, CallSite site) {
        int query = site.size() - 2;
        int headers = site.size() - 1;
        CallPath path = CallPath.of(site, 0);
        Pairs queryPairs = Pairs.of(site, query);
        Pairs headerPairs = Pairs.of(site, headers);
        checkHeaderNames(site, headers);
        JsonWriter writer = method != Method.GET && site.isGiven(1) ? JsonWriter.of(site.type(1)) : null;
        JsonReader reader = site.isResultUsed() ? JsonReader.of(site.result()) : null;
        String name = client + " " + method + " " + path;
        return arguments -> {
            List<Map.Entry<String, String>> sent = new ArrayList<>();
            headerPairs.forEach(arguments.get(headers), (header, value) -> sent.add(Headers.checked(header, value)));
            String target = path.fill(arguments.list(0), queryPairs.query(arguments.get(query)));
            byte[] body = writer == null ? null : writer.bytes(arguments.get(1));
            Call call = new Call(name, method, target, sent, body, reader != null);
            Fetched answer =
                    arguments.host().service(Clients.class).named(client).send(call, Work.of(arguments.host()));
            return reader == null ? null : read(reader, answer, call);
        };
    }

    private static void checkHeaderNames(CallSite site, int parameter) {
        if (site.type(parameter) instanceof RecordType record) {
            for (String name : record.fieldNames()) {
                String fault = Headers.nameFault(name);
                if (fault != null) {
                    site.error(parameter, "bad-value", "the header `" + name + "` " + fault, "remove or rename it");
                }
            }
        }
    }

    private static @Nullable Object read(JsonReader reader, Fetched answer, Call call) {
        try {
            return answer.body().length == 0 ? reader.convert(null) : reader.read(answer.body());
        } catch (Failure misfit) {
            // A syntax error may quote the body, so only the faults of fields are logged.
            String faults = misfit.errors().stream()
                    .limit(MOST_FAULTS_LOGGED)
                    .map(error -> (error.field() + " " + error.message()).strip())
                    .collect(Collectors.joining("; "));
            throw call.failed(
                            ProblemCode.UPSTREAM_FAILED,
                            "gave an answer that does not fit",
                            faults.isEmpty() ? "it is not JSON, repeats a key or is nested too deeply" : faults)
                    .withUpstreamStatus(answer.status());
        }
    }
}
