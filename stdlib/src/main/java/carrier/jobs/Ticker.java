package carrier.jobs;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Schedule;
import carrier.value.Sha256;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Fires one schedule. Its row holds when it last fired; the replica that moves that past a tick enqueues the job, in the
 * same statement, so one that freezes holds no lock. The row moves to the present, so missed ticks fire as one.
 */
final class Ticker {
    private static final String LAST = """
            insert into carrier.schedules as schedule values (?, ?)
            on conflict (key) do update set fired_at = schedule.fired_at returning fired_at""";
    private static final String FIRE =
            "update carrier.schedules set fired_at = ? where key = ? and fired_at < ? returning key";

    private final Schedule schedule;
    private final JobQueue queue;
    private final Cron cron;
    private final String key;
    private @Nullable Instant due;

    /** A schedule is known by all that it says, so one that is edited starts afresh. A bad payload throws a {@code Failure}. */
    Ticker(Schedule schedule, JobQueue queue) {
        this.schedule = schedule;
        this.queue = queue;
        this.cron = new Cron(schedule.cron());
        String job = schedule.job().name();
        this.key = job + " "
                + Sha256.hex(
                        schedule.cron(),
                        schedule.zone().getId(),
                        queue.named(job).write(schedule.payload().get()));
    }

    /** Fires if a tick is due, and gives the next. It runs no SQL between ticks. */
    Instant advance(Work work) {
        Instant now = work.now();
        Instant tick = due != null ? due : afterLast(work);
        if (!tick.isAfter(now)) {
            tick = fire(work, now, tick) ? cron.next(now, schedule.zone()) : afterLast(work);
        }
        due = tick;
        return tick;
    }

    private Instant afterLast(Work work) {
        return cron.next(
                work.one(Query.of(LAST, Bind.text(key), Bind.time(work.now())), row -> row.time(0)), schedule.zone());
    }

    private boolean fire(Work work, Instant now, Instant tick) {
        Query move = Query.of(FIRE, Bind.time(now), Bind.text(key), Bind.time(tick));
        return queue.enqueueIf(
                work, move, schedule.job().name(), schedule.payload().get());
    }
}
