package carrier.json;

import carrier.value.Limits;
import com.fasterxml.jackson.core.JsonFactory;

/** Where JSON comes from, which decides how far it is trusted. */
enum Origin {
    /** A request's body, whose unknown fields are ignored. */
    REQUEST("The body", Jackson.reading(64, true)),
    /** A request's body, whose unknown fields are refused. */
    STRICT_REQUEST("The body", Jackson.reading(64, true)),
    /** A message of a WebSocket, which is read as a body is. */
    MESSAGE("The message", Jackson.reading(64, true)),
    /** Text or a value that a program reads. */
    PROGRAM("The text", Jackson.reading(Limits.STORED_DEPTH, true)),
    /** What the runtime stored, perhaps for another version of the program. */
    STORAGE("A stored value", Jackson.reading(Jackson.DEEPEST, false));

    private final String subject;

    @SuppressWarnings("ImmutableEnumChecker") // Nothing configures a factory after it is built.
    private final JsonFactory factory;

    Origin(String subject, JsonFactory factory) {
        this.subject = subject;
        this.factory = factory;
    }

    /** What a message calls the JSON, at the start of a sentence. */
    String subject() {
        return subject;
    }

    JsonFactory factory() {
        return factory;
    }

    boolean isRequest() {
        return this == REQUEST || this == STRICT_REQUEST || this == MESSAGE;
    }
}
