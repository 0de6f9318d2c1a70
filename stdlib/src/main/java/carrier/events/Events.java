package carrier.events;

import carrier.database.Authority;
import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.eval.EventSink;
import carrier.eval.Host;
import carrier.jobs.JobQueue;
import carrier.json.JsonWriter;
import carrier.program.Background;
import carrier.program.Subscription;
import carrier.schema.OwnTables;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.Validator;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code emit} does: it stores the event, and enqueues each job that is on it, all or none. */
public final class Events implements EventSink {
    public static final OwnTables TABLES = new OwnTables("events", List.of("""
            create table carrier.events (
              id bigint generated always as identity primary key,
              name text not null,
              payload jsonb not null,
              tenant text,
              created_at timestamptz not null
            );
            create index on carrier.events (coalesce(tenant, ''), name, created_at);
            alter table carrier.events enable row level security;
            create policy own_tenant on carrier.events for select to %1$s
              using (coalesce(tenant, '') = (select current_setting('carrier.current_tenant', true)));
            grant usage on schema carrier to %1$s;
            grant select on carrier.events to %1$s;
            """.formatted(Authority.ROLE)));

    private static final String STORE =
            "insert into carrier.events (name, payload, tenant, created_at) values (?, ?::jsonb, nullif(?, ''), ?)";

    private record Linked(Validator validator, JsonWriter writer, List<Subscription> subscriptions) {}

    private final JobQueue queue;
    private final Map<RecordType, Linked> events = new HashMap<>();

    public Events(Background background, JobQueue queue) {
        this.queue = queue;
        for (RecordType event : background.events()) {
            List<Subscription> subscriptions = background.subscriptions().stream()
                    .filter(subscription -> subscription.event().equals(event))
                    .toList();
            events.put(event, new Linked(Validator.of(event), JsonWriter.of(event), subscriptions));
        }
    }

    @Override
    public void emit(RecordType event, RecordValue value, Host host) {
        Work work = Work.of(host);
        Linked linked = Objects.requireNonNull(events.get(event));
        List<FieldError> errors = linked.validator.errors(value);
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, errors);
        }
        Query store = Query.of(
                        STORE,
                        Bind.text(event.name()),
                        Bind.text(linked.writer.text(value)),
                        Bind.text(work.standing().tenant()),
                        Bind.time(work.now()))
                .asPrivileged();
        if (linked.subscriptions.isEmpty()) {
            work.execute(store);
            return;
        }
        work.atomically(() -> {
            linked.subscriptions.forEach(
                    on -> queue.enqueue(work, on.job().name(), on.toPayload().apply(value), Duration.ZERO, null));
            return work.execute(store);
        });
    }
}
