package carrier.json;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value of one type, from its first token to its last. It refuses a value by throwing {@code
 * ScalarParser.Invalid} at the first token, so it is called through {@link Input#read}.
 */
@FunctionalInterface
interface Decoder {
    @Nullable
    Object decode(Input input) throws IOException;
}
