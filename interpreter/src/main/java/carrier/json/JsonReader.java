package carrier.json;

import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.FieldPath;
import carrier.value.ProblemCode;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON straight into the values of one type, or throws a {@link Failure}: 400 if it is not JSON, and 422 with
 * every bad field if it does not fit. Build it once; any thread may use it.
 */
public final class JsonReader {
    private static final JsonWriter ANY = JsonWriter.of(Scalar.JSON);

    private final Origin origin;
    private final boolean mayBeEmpty;
    private final Decoder decoder;

    private JsonReader(Type type, Origin origin) {
        this.origin = origin;
        this.mayBeEmpty = origin.isRequest() && type.isOptional();
        this.decoder = new Decoders(origin).of(type);
    }

    /**
     * For a request's body. Read-only and hidden fields are ignored, and an empty body is {@code null} if the type is
     * optional.
     *
     * @param strict whether to refuse the fields that a record does not declare
     */
    public static JsonReader request(Type type, boolean strict) {
        return new JsonReader(type, strict ? Origin.STRICT_REQUEST : Origin.REQUEST);
    }

    /** For a message of a WebSocket, which is read as a route's body is. */
    public static JsonReader message(Type type) {
        return new JsonReader(type, Origin.MESSAGE);
    }

    /** For JSON that a program reads. It enforces constraints, and ignores unknown fields. */
    public static JsonReader of(Type type) {
        return new JsonReader(type, Origin.PROGRAM);
    }

    /** For what {@link JsonWriter#stored} wrote. It enforces no constraint, keeps unknown variants, and fails with 500. */
    public static JsonReader stored(Type type) {
        return new JsonReader(type, Origin.STORAGE);
    }

    /** Reads UTF-8, or UTF-16 as some editors and shells save it. */
    public @Nullable Object read(byte[] json) {
        return read(JsonBytes.decode(json, origin.subject()));
    }

    public @Nullable Object read(String json) {
        return read(withoutMark(json), FieldPath.ROOT);
    }

    static String withoutMark(String json) {
        return json.startsWith("\uFEFF") ? json.substring(1) : json;
    }

    /** Reads a {@code Json} value. */
    public @Nullable Object convert(@Nullable Object json) {
        return convert(json, FieldPath.ROOT);
    }

    /** Reads a part of a {@code Json} value. Errors are named from the path at which the part was found. */
    public @Nullable Object convert(@Nullable Object json, FieldPath foundAt) {
        return read(new String(ANY.bytes(json), StandardCharsets.UTF_8), foundAt);
    }

    private @Nullable Object read(String json, FieldPath root) {
        try (JsonParser parser = origin.factory().createParser(json)) {
            return document(parser, root);
        } catch (Failure failure) {
            throw origin == Origin.STORAGE ? unreadable(failure) : failure;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable Object document(JsonParser parser, FieldPath root) throws IOException {
        Input input = new Input(parser, root, origin);
        Object value;
        try {
            if (parser.nextToken() == null) {
                return empty();
            }
            value = input.read(decoder);
        } catch (JsonProcessingException malformed) {
            throw SyntaxErrors.explain(malformed, parser, origin.subject());
        }
        SyntaxErrors.requireEnd(parser, origin.subject());
        input.errors().failIfAny();
        return value;
    }

    private @Nullable Object empty() {
        if (!mayBeEmpty) {
            throw ProblemCode.BAD_REQUEST.failure(origin.subject() + " is empty, and must be JSON");
        }
        return null;
    }

    /** The caller is not at fault, and must not learn what is stored. */
    private static Failure unreadable(Failure cause) {
        String faults = cause.errors().stream()
                .limit(10)
                .map(error -> (error.field().isEmpty() ? "it" : "`" + error.field() + "`") + " " + error.message())
                .collect(Collectors.joining("; "));
        return Failure.internal(
                faults.isEmpty()
                        ? cause.message()
                        : "A stored value does not fit its type: " + faults
                                + ". Give a new field a default, or update the stored values");
    }
}
