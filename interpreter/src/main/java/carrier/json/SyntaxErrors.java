package carrier.json;

import carrier.value.Failure;
import carrier.value.FieldPath;
import carrier.value.ProblemCode;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Words what is wrong with text that is not JSON. Jackson's own messages name its classes and quote the text. */
final class SyntaxErrors {
    private static final String TRAILING = "there is more after the first value";

    /** A part of one of Jackson's messages, and what to say instead. The first that fits is taken. */
    private record Wording(String clue, String cause) {}

    private static final List<Wording> WORDINGS = List.of(
            new Wording("Unrecognized token", "expected a value; text needs double quotes"),
            new Wording("Non-standard token", "NaN and Infinity are not numbers"),
            new Wording("end-of-input", "it ends too early"),
            new Wording("comment", "comments are not allowed"),
            new Wording("Illegal unquoted character", "a line break or control character in a string must be escaped"),
            new Wording("character escape", "a backslash starts no valid escape"),
            new Wording("numeric value", "a number is malformed"),
            new Wording("start field name", "expected a key in double quotes"),
            new Wording("expecting a colon", "expected `:` after the key"),
            new Wording("expecting comma", "expected `,` or the closing bracket"),
            new Wording("close marker", "this closing bracket does not belong here"),
            new Wording("code 39)", "text needs double quotes, not single ones"),
            new Wording("root-level values", TRAILING));

    private SyntaxErrors() {}

    static Failure explain(JsonProcessingException error, JsonParser parser, String subject) {
        if (error instanceof StreamConstraintsException) {
            int depth = parser.streamReadConstraints().getMaxNestingDepth();
            return at(parser.currentLocation(), subject + " is nested more than " + depth + " levels deep");
        }
        JsonLocation location = Objects.requireNonNullElse(error.getLocation(), parser.currentLocation());
        String message = String.valueOf(error.getOriginalMessage());
        if (message.startsWith("Duplicate field")) {
            FieldPath key = Input.path(FieldPath.ROOT, parser.getParsingContext());
            return at(location, subject + " has the key `" + key + "` twice");
        }
        String cause = WORDINGS.stream()
                .filter(wording -> message.contains(wording.clue()))
                .map(Wording::cause)
                .findFirst()
                .orElse("expected a value");
        return malformed(location, subject, cause);
    }

    /** Refuses anything but white space after the document's value. */
    static void requireEnd(JsonParser parser, String subject) throws IOException {
        try {
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation(), subject, TRAILING);
            }
        } catch (JsonProcessingException junk) {
            throw malformed(parser.currentLocation(), subject, TRAILING);
        }
    }

    private static Failure malformed(JsonLocation location, String subject, String cause) {
        return at(location, subject + " is not valid JSON: " + cause);
    }

    private static Failure at(JsonLocation location, String message) {
        return ProblemCode.BAD_REQUEST.failure(
                message + " (line " + location.getLineNr() + ", column " + location.getColumnNr() + ")");
    }
}
