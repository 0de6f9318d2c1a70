package carrier.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes the values of one type. */
@FunctionalInterface
interface Encoder {
    void write(JsonGenerator out, Object value) throws IOException;

    default void writeNullable(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value == null) {
            out.writeNull();
        } else {
            write(out, value);
        }
    }
}
