package carrier.fuzz;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.json.CanonicalJson;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.types.RecordType;
import carrier.value.Failure;
import java.util.List;
import java.util.stream.Stream;

/** A JSON body, against a record with every kind of field. */
final class JsonFuzz implements FuzzTarget {
    private final RecordType type = Seeds.type("Everything");
    private final JsonReader lenient = JsonReader.request(type, false);
    private final JsonReader strict = JsonReader.request(type, true);
    private final JsonWriter writer = JsonWriter.stored(type);
    private final JsonReader stored = JsonReader.stored(type);

    @Override
    public Stream<String> seeds() {
        return Stream.concat(
                Seeds.literals("JsonReaderTest"),
                Seeds.literals("ScalarParserTest", "JsonReaderTest")
                        .filter(text -> text.length() < 40)
                        .flatMap(text -> Stream.of(text, '"' + text + '"'))
                        .flatMap(json -> type.fieldNames().stream().map(name -> "{\"" + name + "\":" + json + "}")));
    }

    @Override
    public List<String> words() {
        return Stream.concat(
                        Oracle.EDGES.stream(),
                        Stream.of(
                                "{\"card\":{\"last4\":\"1234\"}}",
                                "{\"split\":{\"parts\":[\"cash\"]}}",
                                "{\"kind\":\"card\",\"last4\":\"1234\"}",
                                "{\"kind\":\"split\",\"parts\":[]}"))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        boolean accepted = accepts(lenient, input);
        require(!accepts(strict, input) || accepted, "only the strict reader took it", new String(input, UTF_8));
        if (accepted) {
            require(CanonicalJson.of(input) != null, "a valid body has no canonical form", new String(input, UTF_8));
        }
        return accepted;
    }

    private boolean accepts(JsonReader reader, byte[] input) {
        Object value;
        try {
            value = reader.read(input);
        } catch (Failure failure) {
            Oracle.refusal(failure, 400, 422);
            return false;
        }
        Oracle.storable(value, writer, stored);
        return true;
    }
}
