package carrier.http.capacity;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.server.Components;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/** Lets so many requests work at once. A few more may wait for a short while, in order and with no thread. */
public final class ConcurrencyLimit {
    public static final String ALL_TAKEN = "As many requests are being handled as there is room for";

    private static final class Waiter {
        final Executor threads;
        final Runnable work;
        volatile Scheduler.@Nullable Task expiry;

        Waiter(Executor threads, Runnable work) {
            this.threads = threads;
            this.work = work;
        }
    }

    private final int count;
    private final int mostWaiting;
    private final Duration patience;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Queue<Waiter> line = new ConcurrentLinkedQueue<>();

    ConcurrencyLimit(int count, int mostWaiting, Duration patience) {
        this.count = count;
        this.mostWaiting = mostWaiting;
        this.patience = patience;
    }

    /** Whether a place was free, which the caller must then {@link #leave}. */
    boolean take() {
        for (int before = taken.get(); before < count; before = taken.get()) {
            if (taken.compareAndSet(before, before + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Takes back a place that was left, even if all are taken now: its request has a thread already. */
    void retake() {
        taken.incrementAndGet();
    }

    void leave() {
        taken.decrementAndGet();
        admitWaiting();
    }

    /** Runs one of the two: the work once it has a place, which it must leave, or else the refusal. */
    void await(Components server, Runnable work, Runnable refusal) {
        if (waiting.incrementAndGet() > mostWaiting) {
            waiting.decrementAndGet();
            refusal.run();
            return;
        }
        Waiter waiter = new Waiter(server.getExecutor(), work);
        line.add(waiter);
        waiter.expiry = server.getScheduler()
                .schedule(
                        () -> {
                            if (line.remove(waiter)) {
                                waiting.decrementAndGet();
                                waiter.threads.execute(refusal);
                            }
                        },
                        patience);
        admitWaiting();
    }

    public int waiting() {
        return waiting.get();
    }

    private void admitWaiting() {
        while (!line.isEmpty() && take()) {
            Waiter next = line.poll();
            if (next == null) {
                taken.decrementAndGet();
            } else {
                waiting.decrementAndGet();
                Scheduler.Task expiry = next.expiry;
                if (expiry != null) {
                    expiry.cancel();
                }
                next.threads.execute(next.work);
            }
        }
    }
}
