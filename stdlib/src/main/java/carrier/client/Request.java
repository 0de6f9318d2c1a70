package carrier.client;

import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Parameter;
import carrier.program.Method;
import carrier.pure.Pairs;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The arguments from the path on, which all of a client's calls share, as one place in the program gives them. */
final class Request {
    private static final List<String> METHODS =
            Arrays.stream(Method.values()).map(Method::name).toList();

    private final String client;
    private final int pathAt;
    private final int queryAt;
    private final CallPath path;
    private final String pathAsWritten;
    private final Pairs query;
    private final Pairs headers;
    private final @Nullable Function<Arguments, Payload> payload;

    static Builtin.Builder parameters(Builtin.Builder call, boolean takesBody) {
        call.takes(Parameter.template("path"));
        if (takesBody) {
            call.takes("body", new TypeVariable("B", TypeVariable.Bound.ANY), null);
        }
        call.takes("query", new TypeVariable("Q", TypeVariable.Bound.RECORD), null)
                .takes("headers", new TypeVariable("H", TypeVariable.Bound.RECORD), null);
        return takesBody
                ? call.takes("form", new TypeVariable("F", TypeVariable.Bound.RECORD), null)
                        .takes("text", Scalar.STRING, null)
                : call;
    }

    Request(String client, CallSite site, int pathAt, boolean takesBody) {
        this.client = client;
        this.pathAt = pathAt;
        this.queryAt = pathAt + (takesBody ? 2 : 1);
        this.path = CallPath.of(site, pathAt);
        this.pathAsWritten = path.toString();
        this.query = Pairs.of(site, queryAt);
        this.headers = Pairs.of(site, queryAt + 1);
        checkHeaderNames(site, queryAt + 1);
        this.payload = takesBody ? Payload.of(site, pathAt + 1, queryAt + 2, queryAt + 3) : null;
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

    /** Why it cannot be sent with this method. */
    @Nullable
    String fault(String method) {
        if (!METHODS.contains(method)) {
            return "must be one of " + String.join(", ", METHODS);
        }
        return payload != null && method.equals(Method.GET.name()) ? "is GET, which sends no body" : null;
    }

    Call call(Method method, Arguments arguments, Transport.Wanted wanted) {
        List<Map.Entry<String, String>> sent = new ArrayList<>();
        headers.forEach(arguments.get(queryAt + 1), (header, value) -> sent.add(Headers.checked(header, value)));
        String target = path.fill(arguments.list(pathAt), query.query(arguments.get(queryAt)));
        return new Call(
                client + " " + method + " " + pathAsWritten,
                method,
                target,
                sent,
                payload == null ? null : payload.apply(arguments),
                wanted);
    }
}
