package carrier.jobs;

import carrier.database.Database;
import carrier.database.Work;
import carrier.logs.Log;
import carrier.threads.Bell;
import carrier.threads.Daemons;
import carrier.value.Failure;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/**
 * The thread that looks at the queue, and the threads that run what it takes. It takes only as many jobs as can start at
 * once, and while more are due each worker takes its own next one. They have a pool of their own, so requests never wait
 * for their connections.
 */
final class Dispatcher {
    private static final Duration POLL_PERIOD = Duration.ofSeconds(1);

    /** After an outage the living look as silent as the dead, so they get this long to show themselves. */
    private static final Duration BEFORE_RESCUES = Transitions.HEARTBEAT.multipliedBy(2);

    private final UUID id = UUID.randomUUID();
    private final Supplier<Roster> current;
    private final int workers;
    private final Database database;
    private final ExecutorService threads;
    /** The job of each busy worker, under the token of the first that it was given. */
    private final Map<UUID, Claim> running = new ConcurrentHashMap<>();

    private final Bookmarks bookmarks = new Bookmarks();
    private final WorkerShares shares = new WorkerShares();
    private final Bell bell = new Bell();
    private final Thread thread = Daemons.of("carrier-jobs", this::loop);

    /** Whether the last look may have left jobs that are due. */
    private volatile boolean backlog;

    private volatile boolean stopping;
    private long lastBeat = System.nanoTime();
    private long inTouchSince = System.nanoTime();
    private boolean away;

    Dispatcher(Supplier<Roster> current, Database shared, int workers) {
        this.current = current;
        this.workers = workers;
        this.database = shared.sibling("carrier-jobs", workers + 1);
        this.threads = Executors.newFixedThreadPool(workers, Daemons.forCode("carrier-job"));
        thread.start();
    }

    /** Says that there may be new jobs. */
    void wake() {
        bookmarks.lapse();
        ringIfFree();
    }

    /** With no worker free there is nothing to look for, and the next job to end does it. */
    private void ringIfFree() {
        if (running.size() < workers) {
            bell.ring();
        }
    }

    /** Takes no more jobs. */
    void stop() {
        stopping = true;
        bell.ring();
    }

    /** Waits for the jobs that are running. Those that outlast this are rolled back, and another worker rescues them. */
    void close(Duration patience) {
        stop();
        try {
            thread.join(Math.max(1, patience.toMillis()));
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
        threads.shutdownNow();
        database.close();
    }

    private void loop() {
        boolean open = true;
        while (open && !(stopping && running.isEmpty())) {
            open = bell.await(turn(current.get()));
        }
    }

    /** Does all that is due, and says how long nothing more will be. */
    private Duration turn(Roster roster) {
        try (Work work = roster.chore(database)) {
            beat(work);
            Instant next = work.now().plus(POLL_PERIOD);
            if (!stopping && !roster.queue().jobs().isEmpty()) {
                for (Ticker ticker : roster.tickers()) {
                    next = earlier(next, ticker.advance(work));
                }
                next = earlier(next, poll(roster, work));
            }
            away = false;
            // The clock may have been set back meanwhile.
            Instant now = work.now();
            return Duration.between(now, earlier(next, now.plus(POLL_PERIOD)));
        } catch (RuntimeException | VirtualMachineError failure) {
            if (!away) {
                String reason = failure instanceof Failure known ? Attempt.describe(known) : failure.toString();
                roster.log()
                        .write(
                                Log.Level.WARN,
                                "Jobs are held up until the queue can be read",
                                null,
                                Map.of("reason", reason));
            }
            away = true;
            inTouchSince = System.nanoTime();
            return POLL_PERIOD;
        }
    }

    private void beat(Work work) {
        if (!running.isEmpty() && System.nanoTime() - lastBeat >= Transitions.HEARTBEAT.toNanos()) {
            Transitions.beat(work, id, running.values());
            lastBeat = System.nanoTime();
        }
    }

    /** Starts the jobs that are due, and gives when to look again. */
    private Instant poll(Roster roster, Work work) {
        // Set before the free places are counted, so that a job which ends during the look rings the bell.
        backlog = true;
        // Not every job is announced.
        bookmarks.lapse();
        int free = workers - running.size();
        Poll poll = Poll.take(work, shares.of(roster.queue().jobs(), running.values()), free);
        List<Claim> claims = poll.claims();
        backlog = claims.size() == free;
        claims.forEach(claim -> running.put(claim.token(), claim));
        claims.forEach(shares::served);
        claims.forEach(claim -> threads.execute(() -> run(roster, claim)));
        boolean mayRescue = System.nanoTime() - inTouchSince >= BEFORE_RESCUES.toNanos();
        if (poll.hasAbandoned() && mayRescue && Transitions.rescue(work) > 0) {
            return work.now();
        }
        if (poll.hasExpired() && Transitions.sweep(work) > 0) {
            return work.now();
        }
        return poll.nextDue() != null ? poll.nextDue() : Instant.MAX;
    }

    /** Runs a job, and each that is handed over after it. */
    private void run(Roster roster, Claim first) {
        UUID place = first.token();
        boolean done = false;
        try {
            Handover.Taken taken = new Handover.Taken(roster, first, null);
            while (taken != null) {
                Claim claim = taken.claim();
                Attempt attempt = new Attempt(taken, database, now -> handover(claim, now));
                done = attempt.run();
                taken = attempt.next();
                if (taken != null) {
                    running.put(place, taken.claim());
                    shares.served(taken.claim());
                }
            }
        } finally {
            running.remove(place);
            if (backlog || stopping || !done) {
                ringIfFree();
            }
        }
    }

    private Handover handover(Claim ending, Instant now) {
        Roster roster = current.get();
        if (stopping || !backlog) {
            return new Handover(roster, List.of(), bookmarks, now);
        }
        List<Claim> others = new ArrayList<>(running.values());
        others.remove(ending);
        return new Handover(roster, shares.of(roster.queue().jobs(), others), bookmarks, now);
    }

    private static Instant earlier(Instant a, Instant b) {
        return a.isBefore(b) ? a : b;
    }
}
