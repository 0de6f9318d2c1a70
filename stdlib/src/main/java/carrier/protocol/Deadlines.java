package carrier.protocol;

import carrier.database.SqlFailures;
import carrier.database.Work;
import carrier.eval.Isolation;
import carrier.program.Listing;
import carrier.program.Protocol;
import carrier.program.Protocol.Generated;
import carrier.value.Failure;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Runs one protocol's deadlines. An instance holds which have run, and for what time, so a job is only a reminder to
 * look: one that is early, late or repeated does no harm.
 */
final class Deadlines {
    /** A deadline that has not run for its present time, in a state where it can. */
    private record Pending(Protocol.Deadline deadline, Instant time) {}

    private final Machine machine;

    Deadlines(Machine machine) {
        this.machine = machine;
    }

    /** The level for a transaction that may run the blocks, and that needs {@code own} for the rest. */
    Isolation isolation(Isolation own) {
        Isolation level = own;
        for (Protocol.Deadline deadline : machine.protocol().deadlines()) {
            Isolation needed = deadline.body().isolation();
            level = needed.compareTo(level) > 0 ? needed : level;
        }
        return level;
    }

    /** Enqueues a job for the next deadline of a row, unless it is the one that the row had before. */
    void follow(Work work, @Nullable RecordValue before, RecordValue row) {
        Pending next = next(work, row);
        if (next != null && (before == null || !next.equals(next(work, before)))) {
            DeadlineJobs.remind(work, Values.as(UUID.class, Generated.ID.of(row)), next.time);
        }
    }

    /** Runs what is due on an instance, if it is one of this protocol's. */
    void settle(Work work, UUID key) {
        work.asNobody(() -> work.transaction(isolation(Isolation.READ_COMMITTED), () -> {
            RecordValue row = machine.store().reads().lockIfThere(work, key, Listing.Scope.ACTIVE);
            if (row != null) {
                Instance instance = new Instance(machine, work, row);
                if (!instance.whileOpen(() -> catchUp(work, instance))) {
                    follow(work, null, row);
                }
            }
            return key;
        }));
    }

    /** Runs each deadline that has passed, the earliest first and each as a version of its own. It tells whether any had. */
    boolean catchUp(Work work, Instance instance) {
        boolean ran = false;
        for (Pending due = next(work, instance.row());
                due != null && !due.time.isAfter(work.now());
                due = next(work, instance.row())) {
            run(work, instance, due);
            ran = true;
        }
        return ran;
    }

    private void run(Work work, Instance instance, Pending due) {
        work.checkDeadline();
        RecordValue stored = instance.row();
        Map<String, @Nullable Object> runs = new LinkedHashMap<>(Values.map(Generated.DEADLINES_RUN.of(stored)));
        runs.put(due.deadline.key(), due.time);
        instance.set(Generated.DEADLINES_RUN, runs);
        try {
            work.asNobody(() -> {
                instance.run(due.deadline.body(), RecordValue.EMPTY);
                machine.save(work, stored, instance, History.Cause.DEADLINE, false);
                return instance;
            });
        } catch (Failure failure) {
            // The block ran as `system`, so its words are not for whoever happened to call.
            throw failure.status() >= 500 || SqlFailures.isCollision(failure)
                    ? failure
                    : Failure.internal(
                            "The deadline at " + due.deadline.span() + " failed: " + failure.reasonOrMessage());
        }
    }

    private @Nullable Pending next(Work work, RecordValue row) {
        Pending first = null;
        for (Protocol.Deadline deadline : machine.protocol().deadlines()) {
            if (deadline.states().contains(Generated.STATE.of(row))
                    && deadline.time().call(work, new Instance(machine, work, row)) instanceof Instant time
                    && !time.equals(Values.map(Generated.DEADLINES_RUN.of(row)).get(deadline.key()))
                    && (first == null || time.isBefore(first.time))) {
                first = new Pending(deadline, time);
            }
        }
        return first;
    }
}
