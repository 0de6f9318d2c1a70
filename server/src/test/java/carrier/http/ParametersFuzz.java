package carrier.http;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.endpoint.Endpoint;
import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Oracle;
import carrier.fuzz.Seeds;
import carrier.http.request.Admission;
import carrier.http.request.PercentEncoding;
import carrier.http.request.RequestReader;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.program.Method;
import carrier.program.Route;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;

/** The input as a path, as a query and as headers. */
public final class ParametersFuzz implements FuzzTarget {
    private final Route route = Seeds.program().routes().get(0);
    private final Router<Route> router = new Router<>();
    private final RequestReader reader = new RequestReader(
            new Endpoint.Inputs(route.params(), route.query(), route.headers(), null, true), FormFuzz.SETTINGS);
    private final Admission.Admitted admitted = new Admission.Admitted(null, null, List.of(), null, List.of(), null);
    private final JsonWriter writer = JsonWriter.stored(route.query());
    private final JsonReader stored = JsonReader.stored(route.query());

    public ParametersFuzz() {
        router.add(Method.POST, route.path(), route);
    }

    @Override
    public Stream<String> seeds() {
        return Stream.concat(
                Seeds.literals("ParametersTest"),
                Seeds.literals("ScalarParserTest")
                        .flatMap(value -> route.query().fieldNames().stream().map(name -> name + "=" + value)));
    }

    @Override
    public List<String> words() {
        return Oracle.EDGES;
    }

    @Override
    public boolean accepts(byte[] input) {
        String text = new String(input, UTF_8);
        if (Oracle.isText(text)) {
            String encoded = PercentEncoding.encode(text, "%");
            require(text.equals(PercentEncoding.decode(encoded)), "an encoded text changed", encoded);
        }
        Router.Match<Route> match = router.find(Method.POST, "/items/" + text);
        if (match != null) {
            accepts(match.parameters(), "", HttpFields.EMPTY);
        }
        String header = ArrivedRequest.headerText(input);
        accepts(List.of("a"), "", HttpFields.build().add("X-Flags", header).add("traceparent", header));
        accepts(List.of("a"), "", HttpFields.build().add("X-Build", header));
        return accepts(List.of("a"), text, HttpFields.EMPTY);
    }

    private boolean accepts(List<String> segments, String query, HttpFields headers) {
        Endpoint.Request request;
        try {
            request = reader.read(ArrivedRequest.of(query, headers), segments, admitted, new ArrayList<>());
        } catch (Failure failure) {
            Oracle.refusal(failure, 400);
            return false;
        }
        require(Oracle.isText(request.params() + " " + request.headers()), "PostgreSQL cannot take it", request);
        Oracle.storable(request.query(), writer, stored);
        return true;
    }
}
