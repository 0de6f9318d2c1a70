package carrier.eval;

import carrier.value.RecordValue;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The instance that a protocol's code runs on. Calls within calls share it, so each reading asks for it anew. */
public interface Self {
    RecordValue value();

    void change(RecordValue value);

    /** Runs a body in which protocols take the caller for this party. */
    <T> T actingAs(Map<String, @Nullable Object> party, Supplier<T> body);
}
