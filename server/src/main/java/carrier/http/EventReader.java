package carrier.http;

import carrier.events.Events;
import carrier.events.StoredEvent;
import carrier.http.stream.Notice;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.logs.Log;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads stored events of one type as the program has it now. One that no longer fits is logged and left out. */
final class EventReader implements Function<StoredEvent, @Nullable Notice> {
    private final JsonReader reader;
    private final JsonWriter writer;
    private final Log log;

    EventReader(RecordType event, Log log) {
        this.reader = JsonReader.stored(event);
        this.writer = JsonWriter.of(event);
        this.log = log;
    }

    @Override
    public @Nullable Notice apply(StoredEvent event) {
        String reason = "It was emitted while no stream sent it, so its hidden fields were not kept";
        try {
            if (!event.payload().equals(Events.DROPPED) && reader.read(event.payload()) instanceof RecordValue value) {
                return new Notice(event.position(), event.name(), value, writer.bytes(value));
            }
        } catch (Failure misfit) {
            reason = misfit.reasonOrMessage();
        }
        log.write(
                Log.Level.WARN,
                "A stored " + event.name() + " is not sent",
                null,
                Map.of("position", event.position(), "reason", reason));
        return null;
    }
}
