package carrier.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One text for all the JSON documents that differ only in encoding, spacing, escapes and the order of keys. */
public final class CanonicalJson {
    private CanonicalJson() {}

    /** The text of a body that a {@link JsonReader#request} has accepted. It is for comparing, and is not JSON. */
    public static String of(byte[] body) {
        String json = JsonBytes.decode(body, Origin.REQUEST.subject());
        JsonFactory factory = Origin.REQUEST.factory();
        try (JsonParser parser = factory.createParser(JsonReader.withoutMark(json))) {
            return parser.nextToken() == null ? "" : value(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_ARRAY -> "[" + String.join(",", parts(parser)) + "]";
            case START_OBJECT -> {
                List<String> members = parts(parser);
                members.sort(Comparator.naturalOrder());
                yield "{" + String.join(",", members) + "}";
            }
            case FIELD_NAME -> {
                String name = text(parser);
                parser.nextToken();
                yield name + value(parser);
            }
            case VALUE_STRING -> text(parser);
            default -> parser.getText();
        };
    }

    private static List<String> parts(JsonParser parser) throws IOException {
        List<String> parts = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
            parts.add(value(parser));
        }
        return parts;
    }

    /** Its length says where a text ends, so nothing in it needs an escape. */
    private static String text(JsonParser parser) throws IOException {
        return parser.getTextLength() + "'" + parser.getText();
    }
}
