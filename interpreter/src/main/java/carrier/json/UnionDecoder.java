package carrier.json;

import carrier.types.RecordType;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an object as the variant that its {@code type} names. */
final class UnionDecoder implements Decoder {
    private final UnionType type;
    private final Origin origin;
    private final List<RecordDecoder> variants = new ArrayList<>();

    UnionDecoder(UnionType type, Origin origin) {
        this.type = type;
        this.origin = origin;
    }

    void link(Decoders factory) {
        for (RecordType record : type.records()) {
            RecordDecoder decoder = new RecordDecoder(record, origin);
            variants.add(decoder);
            decoder.link(factory);
        }
    }

    /** The name may come after the fields that it explains, as it does in {@code jsonb}, so the object is read twice. */
    @Override
    public @Nullable Object decode(Input input) throws IOException {
        JsonParser parser = input.parser();
        StringWriter text = new StringWriter();
        String name;
        try (JsonGenerator copy = origin.factory().createGenerator(text)) {
            if (origin == Origin.STORAGE && input.isAt(JsonToken.VALUE_STRING)) {
                // No variant had fields when this was stored.
                name = parser.getText();
                copy.writeStartObject();
                copy.writeStringField(UnionType.TAG, name);
                copy.writeEndObject();
            } else if (input.isAt(JsonToken.START_OBJECT)) {
                name = copyObject(parser, copy);
            } else {
                throw new ScalarParser.Invalid("must be an object whose `type` is one of "
                        + String.join(", ", type.tags().variantNames()));
            }
        }
        Variant variant = name == null ? null : type.tags().variant(name);
        if (name == null || (variant == null && (origin != Origin.STORAGE || name.isEmpty()))) {
            String problem = name == null
                    ? "is required"
                    : ScalarParser.mismatch(type.tags()).getMessage();
            input.errors().add(input.path().key(UnionType.TAG), problem);
            return null;
        }
        try (JsonParser again = origin.factory().createParser(text.toString())) {
            again.nextToken();
            Input object = input.replay(again);
            return variant != null
                    ? variants.get(variant.ordinal()).decode(object)
                    : new RecordValue(Variant.unknown(name), Decoders.json(object));
        }
    }

    /** Gives the object's {@code type}: none if it has none, and empty if that is no string. */
    private static @Nullable String copyObject(JsonParser parser, JsonGenerator copy) throws IOException {
        String name = null;
        int depth = 0;
        for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
            if (depth == 1
                    && (token.isScalarValue() || token.isStructStart())
                    && UnionType.TAG.equals(parser.currentName())) {
                name = token == JsonToken.VALUE_STRING ? parser.getText() : "";
            }
            if (token.isNumeric()) {
                copy.writeNumber(parser.getText());
            } else {
                copy.copyCurrentEvent(parser);
            }
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (depth == 0) {
                return name;
            }
        }
    }
}
