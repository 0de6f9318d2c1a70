package carrier.http.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import carrier.deployment.ServerSettings;
import carrier.diagnostic.Suggestions;
import carrier.endpoint.Endpoint;
import carrier.idempotency.IdempotencyKey;
import carrier.json.CanonicalJson;
import carrier.json.JsonReader;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes and validates what a request carries for one endpoint. The body is received only if the rest is right. */
public final class RequestReader {
    private final Endpoint.Inputs inputs;
    private final ParameterReader params;
    private final ParameterReader query;
    private final ParameterReader headers;

    private final @Nullable JsonReader json;
    private final @Nullable FormReader form;

    public RequestReader(Endpoint.Inputs inputs, ServerSettings settings) {
        this.inputs = inputs;
        this.params = new ParameterReader(inputs.params());
        this.query = new ParameterReader(inputs.query());
        this.headers = new ParameterReader(inputs.headers());

        Type bodyType = inputs.body();
        this.form = inputs.form() && bodyType instanceof RecordType fields
                ? new FormReader(
                        fields, Objects.requireNonNullElse(inputs.maxBodyBytes(), settings.maxBodyBytes()), settings)
                : null;
        this.json = bodyType == null || form != null ? null : JsonReader.request(bodyType, inputs.strict());
    }

    /** How much of a body may be held in the heap, if not what the service says. */
    @Nullable
    public Integer bodyLimit() {
        return form == null ? inputs.maxBodyBytes() : Integer.valueOf(form.mostTextBytes());
    }

    /** Reads a request, or refuses it with its own errors and those that were found before. */
    public Endpoint.Request read(
            Exchange exchange, List<String> segments, Admission.Admitted admitted, List<FieldError> errors) {
        RecordValue pathValues =
                params.read(field -> List.of(decode(segments.get(inputs.params().indexOf(field.name())))), errors);
        RecordValue queryValues = readQuery(exchange.query(), errors);
        RecordValue headerValues = headers.read(field -> headerTexts(exchange, field), errors);
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.BAD_REQUEST, errors);
        }
        Object input = form != null
                ? form.read(sentForm(admitted, form))
                : json == null ? null : json.read(RequestBody.json(exchange, admitted.view()));
        return new Endpoint.Request(pathValues, queryValues, headerValues, input, admitted.bound());
    }

    /**
     * What a valid request sent, not what it was decoded to, which a new field or default would change. Each text has a
     * label, and the labels are sorted, so only the order of a repeated parameter counts.
     */
    public List<String> content(Exchange exchange, List<String> segments, Admission.Admitted admitted) {
        Map<String, List<String>> sent = new TreeMap<>();
        sent.put("path", decodeAll(segments));
        split(exchange.query()).forEach((name, texts) -> sent.put("query " + name, decodeAll(texts)));
        Stream.concat(inputs.headers().fields().stream(), admitted.consulted().stream())
                .filter(field -> !IdempotencyKey.isReadBy(field))
                .forEach(field -> sent.put("header " + field.name(), headerTexts(exchange, field)));
        // A route with no input may read `request.body_text`.
        sent.put(
                "body",
                form != null
                        ? sentForm(admitted, form).content()
                        : List.of(
                                json == null
                                        ? new String(admitted.view().body(), ISO_8859_1)
                                        : CanonicalJson.of(RequestBody.json(exchange, admitted.view()))));
        return sent.entrySet().stream()
                .flatMap(part -> part.getValue().stream().flatMap(text -> Stream.of(part.getKey(), text)))
                .toList();
    }

    /** The texts of a parameter that the server reads itself. It throws {@link ScalarParser.Invalid} for a broken one. */
    public List<String> queryTexts(Exchange exchange, String name) {
        return decodeAll(split(exchange.query()).getOrDefault(name, List.of()));
    }

    private static SentForm sentForm(Admission.Admitted admitted, FormReader reader) {
        return ((OpenRequest) admitted.view()).form(reader);
    }

    private RecordValue readQuery(String text, List<FieldError> errors) {
        Map<String, List<String>> sent = split(text);
        RecordValue values = query.read(field -> decodeAll(sent.getOrDefault(field.name(), List.of())), errors);
        sent.forEach((name, texts) -> {
            if (inputs.query().indexOf(name) < 0) {
                checkUndeclared(name, texts, errors);
            }
        });
        return values;
    }

    /** The values of a query, still encoded, by decoded name. A name that cannot be decoded is its own bad value. */
    private Map<String, List<String>> split(String text) {
        Map<String, List<String>> sent = new LinkedHashMap<>();
        for (String pair : text.replace('+', ' ').split("&")) {
            int equals = pair.indexOf('=');
            String encodedName = equals < 0 ? pair : pair.substring(0, equals);
            String name = PercentEncoding.decode(encodedName);
            if (!pair.isEmpty()) {
                sent.computeIfAbsent(name == null ? encodedName : withoutBrackets(name), key -> new ArrayList<>(1))
                        .add(name == null ? pair : equals < 0 ? "" : pair.substring(equals + 1));
            }
        }
        return sent;
    }

    /** Many clients send the array {@code tags} as {@code tags[]}, which must not be dropped in silence. */
    private String withoutBrackets(String name) {
        Field field = name.endsWith("[]") ? inputs.query().field(name.substring(0, name.length() - 2)) : null;
        return field != null && ParameterReader.isArray(field) ? field.name() : name;
    }

    private void checkUndeclared(String name, List<String> texts, List<FieldError> errors) {
        if (texts.stream().map(PercentEncoding::decode).anyMatch(Objects::isNull)) {
            errors.add(new FieldError(name, PercentEncoding.MALFORMED));
        } else if (inputs.strict() && !name.startsWith("_")) {
            List<String> known = inputs.query().fieldNames();
            String help = known.isEmpty() ? "there are none" : Suggestions.help(name, known, "they are");
            errors.add(new FieldError(name, "is not one of the parameters; " + help));
        }
    }

    /** Proxies may join a repeated header with commas, so an array is split at them. */
    static List<String> headerTexts(Exchange exchange, Field field) {
        String header = field.name().replace('_', '-');
        List<String> lines = exchange.headerLines(header);
        if (ParameterReader.isArray(field)) {
            return lines.stream()
                    .flatMap(line -> Arrays.stream(line.split(",")))
                    .map(String::strip)
                    .toList();
        }
        if (lines.isEmpty() && field.isRequired()) {
            throw new ScalarParser.Invalid("is required, as the header " + header);
        }
        return lines;
    }

    private static List<String> decodeAll(List<String> encoded) {
        return encoded.stream().map(RequestReader::decode).toList();
    }

    private static String decode(String encoded) {
        String text = PercentEncoding.decode(encoded);
        if (text == null) {
            throw new ScalarParser.Invalid(PercentEncoding.MALFORMED);
        }
        return text;
    }
}
