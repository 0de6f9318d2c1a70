package carrier.eval;

import carrier.types.RecordType;
import carrier.value.RecordValue;

/** The host's service that {@code emit} hands its events to. */
@FunctionalInterface
public interface EventSink {
    void emit(RecordType event, RecordValue value, Host host);
}
