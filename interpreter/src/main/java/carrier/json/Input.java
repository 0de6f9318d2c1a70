package carrier.json;

import carrier.value.FieldErrors;
import carrier.value.FieldPath;
import carrier.value.ScalarParser;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One document while it is read: its parser, and the errors found so far. */
final class Input {
    private final JsonParser parser;
    private final FieldPath root;
    private final boolean trusted;
    private final FieldErrors errors;

    Input(JsonParser parser, FieldPath root, Origin origin) {
        this(parser, root, origin == Origin.STORAGE, new FieldErrors());
    }

    private Input(JsonParser parser, FieldPath root, boolean trusted, FieldErrors errors) {
        this.parser = parser;
        this.root = root;
        this.trusted = trusted;
        this.errors = errors;
    }

    /** A copy of the value that was just read, whose errors are reported as that value's. */
    Input replay(JsonParser copy) {
        return new Input(copy, path(), trusted, errors);
    }

    JsonParser parser() {
        return parser;
    }

    FieldErrors errors() {
        return errors;
    }

    boolean isAt(JsonToken token) {
        return parser.hasToken(token);
    }

    /** The value that starts here. A bad one is noted and skipped, and reads as {@code null}. */
    @Nullable
    Object read(Decoder decoder) throws IOException {
        try {
            return decoder.decode(this);
        } catch (ScalarParser.Invalid invalid) {
            parser.skipChildren();
            report(invalid.getMessage());
            return null;
        }
    }

    /** The text of a string or a key, if it may be a {@code String}. */
    String storable(String text) {
        return trusted ? text : ScalarParser.text(text);
    }

    /** Notes an error in the value that was just read. */
    void report(String message) {
        errors.add(path(), message);
    }

    /** The path of the value that was just read. The parser tracks it, so good input pays nothing for paths. */
    FieldPath path() {
        return path(root, parser.getParsingContext());
    }

    static FieldPath path(FieldPath root, JsonStreamContext context) {
        if (context.inRoot()) {
            return root;
        }
        FieldPath parent = path(root, context.getParent());
        return context.inArray() ? parent.item(context.getCurrentIndex()) : parent.key(context.getCurrentName());
    }
}
