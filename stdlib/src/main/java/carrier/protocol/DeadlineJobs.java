package carrier.protocol;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Span;
import carrier.eval.Isolation;
import carrier.jobs.JobQueue;
import carrier.jobs.OwnJob;
import carrier.model.query.Operator;
import carrier.model.query.Order;
import carrier.model.query.Where;
import carrier.program.Job;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.types.Variant;
import carrier.value.Comparison;
import carrier.value.Failure;
import carrier.value.RecordValue;
import carrier.value.Sha256;
import carrier.value.Values;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The jobs behind a program's deadlines: one that looks at an instance, and one that plans anew when the deadlines were edited. */
final class DeadlineJobs {
    private static final String LOOK = OwnJob.PREFIX + "deadline";
    private static final String PLAN = OwnJob.PREFIX + "plan_deadlines.";

    /** The pauses between them add up to more than a month, in which a block that fails can be mended. */
    private static final int ATTEMPTS = 1_000;

    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    /** By then no replica is left that makes instances, or takes their jobs, with the deadlines from before. */
    private static final Duration ROLLOUT = Duration.ofHours(1);

    private static final int PLANNED_AT_ONCE = 500;
    private static final UUID BEFORE_ALL = new UUID(0, 0);

    private static final String NOTE_PLAN = """
            insert into carrier.deadline_plan as plan values (true, ?)
            on conflict (only_row) do update set digest = excluded.digest where plan.digest <> excluded.digest""";

    private static final String DROP_OTHER_PLANS =
            "delete from carrier.jobs where state = 'waiting' and starts_with(name, ?) and name <> ?";

    private final List<Machine> machines;

    /** It holds a digest of the deadlines, so that the program from before, which still runs for a while, does not take it. */
    private final String planName;

    DeadlineJobs(Collection<Machine> all) {
        machines = all.stream()
                .filter(machine -> !machine.protocol().deadlines().isEmpty())
                .toList();
        String digest = Sha256.hex(machines.stream()
                .flatMap(machine -> describe(machine.protocol()))
                .sorted()
                .toArray(String[]::new));
        planName = PLAN + digest.substring(0, 12);
    }

    private static Stream<String> describe(Protocol protocol) {
        return protocol.deadlines().stream()
                .map(deadline -> protocol.name() + " " + deadline.key() + " "
                        + deadline.states().stream().map(Variant::name).sorted().toList());
    }

    /** They are there for any program with a protocol, so that those left by a deadline that is gone come to an end. */
    List<Job> jobs(Span span) {
        return List.of(
                OwnJob.of(LOOK, ATTEMPTS, TIMEOUT, span, this::look),
                OwnJob.of(planName, ATTEMPTS, TIMEOUT, span, this::planAfter));
    }

    /** The job's first statement fixes its level, and it does not know yet whose instance it has. */
    private void look(Work work, UUID key) {
        Isolation level = Isolation.READ_COMMITTED;
        for (Machine machine : machines) {
            level = machine.deadlines().isolation(level);
        }
        work.transaction(level, () -> {
            machines.forEach(machine -> machine.deadlines().settle(work, key));
            return key;
        });
    }

    static void remind(Work work, UUID key, Instant time) {
        Instant due = Collections.max(List.of(work.now(), time));
        work.asNobody(() -> work.service(JobQueue.class).enqueueAt(work, LOOK, key, due, key + " " + time));
    }

    /** The stored instances have jobs for the deadlines that the program had then. If those differ, each is looked at again. */
    void planIfEdited(Work work) {
        work.atomically(() -> {
            boolean edited = work.execute(Query.of(NOTE_PLAN, Bind.text(planName))) > 0;
            if (edited) {
                work.execute(Query.of(DROP_OTHER_PLANS, Bind.text(PLAN), Bind.text(planName)));
            }
            if (edited && hasInstances(work)) {
                plan(work, BEFORE_ALL, Duration.ZERO);
                plan(work, BEFORE_ALL, ROLLOUT);
            }
            return edited;
        });
    }

    private boolean hasInstances(Work work) {
        return machines.stream().anyMatch(machine -> machine.store().reads().exists(work, Where.ANY));
    }

    private void plan(Work work, UUID after, Duration delay) {
        work.service(JobQueue.class).enqueue(work, planName, after, delay, null);
    }

    /** Plans a page of each protocol, and goes on from the lowest key at which one was cut off. */
    private void planAfter(Work work, UUID after) {
        UUID next = null;
        for (Machine machine : machines) {
            Protocol protocol = machine.protocol();
            List<Variant> states = protocol.deadlines().stream()
                    .flatMap(deadline -> deadline.states().stream())
                    .distinct()
                    .toList();
            Where waiting = Where.ANY
                    .and(protocol.column(Generated.ID), Operator.ABOVE, after)
                    .and(protocol.column(Generated.STATE), Operator.AMONG, states);
            List<RecordValue> rows = machine.store()
                    .reads()
                    .all(work, waiting, new Order(Generated.ID.index(), false), PLANNED_AT_ONCE, 0);
            rows.forEach(row -> follow(work, machine, row));
            if (rows.size() == PLANNED_AT_ONCE) {
                UUID end = Values.as(UUID.class, Generated.ID.of(rows.get(rows.size() - 1)));
                next = next == null || Comparison.compare(end, next) < 0 ? end : next;
            }
        }
        if (next != null) {
            plan(work, next, Duration.ZERO);
        }
    }

    /** A time that cannot be worked out fails a job of that instance's own, and holds up no other. */
    private static void follow(Work work, Machine machine, RecordValue row) {
        try {
            work.attempt(() -> {
                machine.deadlines().follow(work, null, row);
                return row;
            });
        } catch (Failure failure) {
            remind(work, Values.as(UUID.class, Generated.ID.of(row)), work.now());
        }
    }
}
