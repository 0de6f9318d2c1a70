package carrier.client;

import carrier.check.typing.TypeParts;
import carrier.eval.Arguments;
import carrier.json.JsonWriter;
import carrier.library.CallSite;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The body of a call, and the type that it has unless a header says otherwise. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Payload(String contentType, byte[] bytes) {
    /** Makes the payload from whichever of the three arguments is given; none if none is. */
    static @Nullable Function<Arguments, Payload> of(CallSite site, int body, int form, int text) {
        int[] given = IntStream.of(body, form, text).filter(site::isGiven).toArray();
        if (given.length == 0) {
            return null;
        }
        if (given.length > 1) {
            site.error(
                    given[1],
                    "bad-value",
                    "a call sends only one of `body:`, `form:` and `text:`",
                    "remove the others");
        }
        if (given[0] == text) {
            return arguments -> new Payload(
                    "text/plain; charset=utf-8", arguments.string(text).getBytes(StandardCharsets.UTF_8));
        }
        if (given[0] == form && TypeParts.holdsFile(site.type(form))) {
            site.error(
                    form,
                    "type-mismatch",
                    "a URL-encoded form cannot carry a `File`",
                    "send its text, from `file.text`");
        }
        JsonWriter writer = JsonWriter.of(site.type(given[0]));
        return given[0] == body
                ? arguments -> new Payload("application/json", writer.bytes(arguments.get(body)))
                : arguments -> new Payload(
                        "application/x-www-form-urlencoded", FormBody.of(writer.bytes(arguments.get(form))));
    }
}
