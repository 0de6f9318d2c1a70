package carrier.json;

import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.Limits;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes the values of one type as compact JSON. Build it once; any thread may use it. */
public final class JsonWriter {
    private static final JsonFactory SENDING = Jackson.writing(Jackson.DEEPEST);
    private static final JsonFactory STORING = Jackson.writing(Limits.STORED_DEPTH);

    private final JsonFactory factory;
    private final Encoder encoder;

    private JsonWriter(JsonFactory factory, Encoder encoder) {
        this.factory = factory;
        this.encoder = encoder;
    }

    /** Leaves hidden fields out. */
    public static JsonWriter of(Type type) {
        return new JsonWriter(SENDING, new Encoders(false).of(type));
    }

    /** Keeps hidden fields, for {@link JsonReader#stored} to read back. */
    public static JsonWriter stored(Type type) {
        return new JsonWriter(STORING, new Encoders(true).of(type));
    }

    /** The JSON in UTF-8. */
    public byte[] bytes(@Nullable Object value) {
        return render(value).toByteArray();
    }

    /** The JSON as a {@code String} value. */
    public String text(@Nullable Object value) {
        String text = render(value).toString(StandardCharsets.UTF_8);
        Limits.checkStringLength(text.length());
        return text;
    }

    /** Writes the value as a part of a larger document. */
    public void write(JsonGenerator out, @Nullable Object value) throws IOException {
        try {
            encoder.writeNullable(out, value);
        } catch (StreamConstraintsException tooDeep) {
            throw tooDeep(out.streamWriteConstraints().getMaxNestingDepth());
        }
    }

    private BoundedBytes render(@Nullable Object value) {
        BoundedBytes bytes = new BoundedBytes();
        try (JsonGenerator out = factory.createGenerator(bytes)) {
            write(out, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    private static Failure tooDeep(int depth) {
        return Limits.tooLarge("JSON would be nested more than " + depth + " levels deep");
    }
}
