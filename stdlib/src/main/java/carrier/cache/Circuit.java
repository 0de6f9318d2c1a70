package carrier.cache;

import carrier.logs.Log;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a call goes to Redis or to memory. A call stays queued until Redis has answered it, so when Redis is
 * lost, each call in doubt is run on memory in its order, and its key is among the {@link MissedChanges}. No request touches
 * the network: only the {@link RedisLink} does, and only it brings the circuit up.
 */
final class Circuit {
    static final String TOO_SLOW = "no answer within " + Call.PATIENCE.toMillis() + " ms";

    private static final int BATCH = 256;

    private final Memory memory;
    private final Log log;
    private final Deque<Call> unanswered = new ArrayDeque<>();
    private MissedChanges changes = new MissedChanges();

    /** Drops the connection that is in use. There is one just while Redis is up. */
    private volatile @Nullable Runnable hangUp;

    private boolean lossReported;

    Circuit(Memory memory, Log log) {
        this.memory = memory;
        this.log = log;
    }

    boolean isUp() {
        return hangUp != null;
    }

    synchronized void submit(Call call) {
        // A caller that does not wait for its answer would never notice.
        Call oldest = unanswered.peek();
        if (oldest != null) {
            failIfOverdue(oldest);
        }
        if (isUp()) {
            unanswered.add(call);
            notifyAll();
        } else {
            call.answer(standIn(call.command()));
        }
    }

    synchronized void failIfOverdue(Call call) {
        if (call.isOverdue() && unanswered.contains(call)) {
            fail(TOO_SLOW);
        }
    }

    /** Turns to memory, and says so once for each outage. */
    synchronized void fail(String reason) {
        shut();
        if (!lossReported) {
            lossReported = true;
            log.write(
                    Log.Level.WARN,
                    "Redis is unavailable; the cache is kept in memory until it is back",
                    null,
                    Map.of("reason", reason));
        }
    }

    /** Turns to memory without a word. */
    @SuppressWarnings("FutureReturnValueIgnored") // Closing a TLS socket can block, and nothing depends on its end.
    synchronized void shut() {
        Runnable connection = hangUp;
        hangUp = null;
        if (connection != null) {
            CompletableFuture.runAsync(connection);
        }
        unanswered.forEach(call -> call.rescue(standIn(call.command())));
        unanswered.clear();
        notifyAll();
    }

    private byte @Nullable [] standIn(Command command) {
        if (command instanceof Command.Change change) {
            changes.add(change.key());
        }
        return memory.run(command);
    }

    /** The calls to send next; none if none came for that long, or if Redis was lost. */
    synchronized List<Call> next(Duration longest) throws InterruptedException {
        long end = System.nanoTime() + longest.toNanos();
        while (isUp() && unanswered.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return unanswered.stream().limit(BATCH).toList();
    }

    /** Passes on Redis's answer to the oldest call, unless memory has given one meanwhile. */
    synchronized void answer(byte @Nullable [] entry) {
        if (isUp()) {
            unanswered.remove().answer(entry);
        }
    }

    /** Hands over the changes so far. Whoever cannot make Redis forget them must {@link #putBack} them. */
    synchronized MissedChanges takeChanges() {
        MissedChanges taken = changes;
        changes = new MissedChanges();
        return taken;
    }

    synchronized void putBack(MissedChanges taken) {
        changes.addAll(taken);
    }

    /**
     * Turns to Redis, if few enough changes are left to be deleted ahead of every other call. A busy service never has
     * none.
     */
    synchronized boolean resume(Runnable dropConnection) {
        if (!changes.services().isEmpty() || changes.keys().size() > BATCH) {
            return false;
        }
        memory.clear();
        if (lossReported) {
            lossReported = false;
            log.write(Log.Level.INFO, "Redis is back, and holds the cache again", null, Map.of());
        }
        takeChanges().keys().forEach(key -> unanswered.add(new Call(new Command.Delete(key))));
        hangUp = dropConnection;
        return true;
    }
}
