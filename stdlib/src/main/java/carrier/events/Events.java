package carrier.events;

import carrier.check.typing.TypeParts;
import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.eval.EventSink;
import carrier.eval.Host;
import carrier.jobs.JobQueue;
import carrier.json.JsonWriter;
import carrier.program.Program;
import carrier.program.Subscription;
import carrier.types.RecordType;
import carrier.value.RecordValue;
import carrier.value.Validator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code emit} does: it stores the event, and enqueues each job that is on it, all or none. */
public final class Events implements EventSink {
    private static final String STORE =
            "insert into carrier.events (name, payload, tenant, created_at) values (?, ?::jsonb, nullif(?, ''), ?)";
    private static final String STORE_HIDDEN = "with event as (" + STORE
            + " returning id) insert into carrier.hidden_payloads select id, ?::jsonb from event";

    /**
     * Hidden fields are kept, out of the reach of a program's SQL, for the {@code where} of a stream. If no stream sends
     * the event, this is kept instead, so that a later stream does not judge it by their defaults.
     */
    public static final String DROPPED = "null";

    /** {@code whole} gives what is kept of an event that has hidden fields. */
    private record Linked(
            Validator validator,
            JsonWriter writer,
            @Nullable Function<RecordValue, String> whole,
            List<Subscription> subscriptions) {}

    private final JobQueue queue;
    private final @Nullable Runnable announcer;
    private final Map<RecordType, Linked> events = new HashMap<>();

    /** {@code announcer} is run after an event's commit, if the program has a stream. */
    public Events(Program program, JobQueue queue, Runnable announcer) {
        this.queue = queue;
        this.announcer = program.servedStreams().isEmpty() ? null : announcer;
        for (RecordType event : program.background().events()) {
            List<Subscription> subscriptions = program.background().subscriptions().stream()
                    .filter(subscription -> subscription.event().equals(event))
                    .toList();
            events.put(
                    event, new Linked(Validator.of(event), JsonWriter.of(event), whole(event, program), subscriptions));
        }
    }

    private static @Nullable Function<RecordValue, String> whole(RecordType event, Program program) {
        if (!TypeParts.holdsHiddenField(event)) {
            return null;
        }
        boolean streamed = program.streams().stream()
                .flatMap(stream -> stream.sends().stream())
                .anyMatch(send -> send.event().equals(event));
        return streamed ? JsonWriter.stored(event)::text : value -> DROPPED;
    }

    @Override
    public void emit(RecordType event, RecordValue value, Host host) {
        Work work = Work.of(host);
        Linked linked = Objects.requireNonNull(events.get(event));
        linked.validator.enforce(value);
        List<Bind> binds = new ArrayList<>(List.of(
                Bind.text(event.name()),
                Bind.text(linked.writer.text(value)),
                Bind.text(work.standing().tenant()),
                Bind.time(work.now())));
        if (linked.whole != null) {
            binds.add(Bind.text(linked.whole.apply(value)));
        }
        Query store =
                Query.of(linked.whole == null ? STORE : STORE_HIDDEN, binds).asPrivileged();
        if (linked.subscriptions.isEmpty()) {
            work.execute(store);
        } else {
            work.atomically(() -> {
                linked.subscriptions.forEach(on ->
                        queue.enqueue(work, on.job().name(), on.toPayload().apply(value), Duration.ZERO, null));
                return work.execute(store);
            });
        }
        announce(work);
    }

    /** Tells the streams of an event that this work has stored, once it has committed. */
    public void announce(Work work) {
        if (announcer != null) {
            work.afterCommit(announcer);
        }
    }
}
