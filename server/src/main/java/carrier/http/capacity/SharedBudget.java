package carrier.http.capacity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that requests hold while their callers set the pace: threads, or bytes of the heap. When it runs short, those
 * who are furthest behind are cut off. One holder alone may have any amount.
 */
public final class SharedBudget {
    private final long size;
    private final Map<CallerPace, Long> holders = new HashMap<>();
    private long held;

    SharedBudget(long size) {
        this.size = size;
    }

    /** Whether the taker has this amount now, in place of what it had. */
    boolean take(CallerPace taker, long amount) {
        return take(taker, amount, false);
    }

    /** Takes it in any case, and makes room at the cost of callers that keep up too. */
    void seize(CallerPace taker, long amount) {
        take(taker, amount, true);
    }

    private boolean take(CallerPace taker, long amount, boolean insists) {
        List<CallerPace> ousted = new ArrayList<>();
        boolean granted;
        synchronized (this) {
            release(taker);
            while (!fits(amount)) {
                CallerPace slowest = slowest(insists ? Long.MIN_VALUE : 0);
                if (slowest == null) {
                    break;
                }
                release(slowest);
                ousted.add(slowest);
            }
            granted = insists || fits(amount);
            if (granted) {
                holders.put(taker, amount);
                held += amount;
            }
        }
        // Cutting runs the callbacks of other requests, so no lock is held.
        ousted.forEach(CallerPace::cut);
        return granted;
    }

    synchronized void release(CallerPace holder) {
        Long amount = holders.remove(holder);
        held -= amount == null ? 0 : amount;
    }

    public synchronized long held() {
        return held;
    }

    private boolean fits(long amount) {
        return held == 0 || held + amount <= size;
    }

    private @Nullable CallerPace slowest(long leastLag) {
        long now = System.nanoTime();
        CallerPace slowest = null;
        long longest = leastLag;
        for (CallerPace holder : holders.keySet()) {
            long lag = holder.lag(now);
            if (lag > longest) {
                slowest = holder;
                longest = lag;
            }
        }
        return slowest;
    }
}
