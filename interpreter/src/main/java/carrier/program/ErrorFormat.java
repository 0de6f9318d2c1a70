package carrier.program;

import carrier.eval.Routine;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.Objects;

/**
 * The {@code fn} that a service names in {@code errors:}.
 *
 * @param shape takes a {@code Problem}, and gives a record with the fields {@code status} and {@code body}
 */
public record ErrorFormat(Routine shape, RecordType result) {
    public Type body() {
        return Objects.requireNonNull(result.field("body")).type();
    }
}
