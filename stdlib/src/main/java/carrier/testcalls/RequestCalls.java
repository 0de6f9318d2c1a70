package carrier.testcalls;

import carrier.auth.TestUsers;
import carrier.eval.Body;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.program.Method;
import carrier.pure.Pairs;
import carrier.pure.UrlEncoding;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.TypeVariable;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code test.get} and its like. */
final class RequestCalls {
    static final RecordType RESPONSE = RecordType.builtIn(
            "test.Response",
            "What the service answered.",
            List.of(
                    Field.of("status", Scalar.INT),
                    Field.of("headers", new MapType(Scalar.STRING)).withIntent("By their names in lower case."),
                    Field.of("body", Scalar.JSON),
                    Field.of("file", FileType.FILE.optional()).withIntent("What a route `-> File` sent.")));

    private static final String CONTENT_TYPE = "content-type";

    private RequestCalls() {}

    static Builtin of(Method method) {
        Builtin.Builder call = Builtin.of(
                        Effect.TEST,
                        method.name().toLowerCase(Locale.ROOT),
                        "Sends a " + method + " request to the service, with a token for `user` if one is given.")
                .takes("path", Scalar.STRING);
        if (method != Method.GET) {
            call.takes("body", new TypeVariable("B", TypeVariable.Bound.ANY), null);
        }
        call.takes("query", new TypeVariable("Q", TypeVariable.Bound.RECORD), null)
                .takes("headers", new TypeVariable("H", TypeVariable.Bound.RECORD), null)
                .takes("user", TestUsers.TYPE.optional(), null);
        if (method != Method.GET) {
            call.takes("form", new TypeVariable("F", TypeVariable.Bound.RECORD), null);
        }
        return call.gives(RESPONSE).binds(site -> bind(method, site));
    }

    private static Body bind(Method method, CallSite site) {
        int query = method == Method.GET ? 1 : 2;
        int fields = query + 3;
        FormBody form = method != Method.GET && site.isGiven(fields) ? new FormBody(site, fields) : null;
        if (form != null && site.isGiven(1)) {
            site.error(fields, "bad-argument", "a request has a `body` or a `form`, not both", "remove one of them");
        }
        Pairs queryPairs = Pairs.of(site, query);
        Pairs headerPairs = Pairs.of(site, query + 1);
        JsonWriter writer = method != Method.GET && site.isGiven(1) ? JsonWriter.stored(site.type(1)) : null;
        if (site.constant(0) instanceof String path && !path.startsWith("/")) {
            site.error(0, "bad-path", "the path of a request starts with `/`", "write it as its route does");
        }
        return arguments -> {
            List<Map.Entry<String, String>> headers = new ArrayList<>();
            headerPairs.forEach(
                    arguments.get(query + 1),
                    (name, value) ->
                            headers.add(Map.entry(name.toLowerCase(Locale.ROOT).replace('_', '-'), value)));
            byte[] body = form != null
                    ? form.write(arguments.get(fields), headers)
                    : writer == null ? null : body(arguments.get(1), writer, headers);
            Harness.Request request = new Harness.Request(
                    method,
                    target(arguments.string(0), queryPairs.query(arguments.get(query))),
                    headers,
                    body,
                    arguments.optional(query + 2, RecordValue.class));
            Harness.Response response = TestLibrary.harness(arguments).send(TestLibrary.committed(arguments), request);
            return new RecordValue((long) response.status(), response.headers(), response.body(), response.file());
        };
    }

    private static String target(String path, String query) {
        if (!path.startsWith("/")) {
            throw Failure.internal("The path of a request starts with `/`, and `" + path + "` does not");
        }
        return UrlEncoding.repair(path) + (query.isEmpty() ? "" : (path.contains("?") ? "&" : "?") + query);
    }

    /** A string whose content type the test names goes as it is, so that its exact bytes can be signed, or malformed. */
    private static byte[] body(@Nullable Object value, JsonWriter writer, List<Map.Entry<String, String>> headers) {
        if (headers.stream().noneMatch(header -> header.getKey().equals(CONTENT_TYPE))) {
            headers.add(Map.entry(CONTENT_TYPE, "application/json"));
        } else if (value instanceof String text) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
        return writer.bytes(value);
    }
}
