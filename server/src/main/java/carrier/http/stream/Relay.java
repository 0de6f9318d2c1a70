package carrier.http.stream;

import carrier.events.Feed;
import carrier.events.Page;
import carrier.events.StoredEvent;
import carrier.logs.Log;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.jetty.io.EndPoint;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One open stream. It fetches what follows its position, sends that, and fetches again once the write is done, so nothing
 * queues up for it. One step runs at a time, on a thread that it borrows, and between events it has none.
 */
final class Relay {
    private static final int BYTES_AT_ONCE = 256 << 10;

    /** After this long at its conditions, it lets the other streams go first. */
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private record Grant(Terms terms, Feed.Subscription subscription) {}

    private final Relays relays;
    private final EndPoint connection;
    private final long start;
    private final Object renewal = new Object();
    private volatile Terms terms;
    private volatile @Nullable Grant grant;
    private volatile @Nullable Outlet outlet;
    private volatile boolean closed;
    private volatile boolean postponed;
    private boolean busy;
    private boolean woken;

    Relay(Relays relays, Terms terms, EndPoint connection, long start) {
        this.relays = relays;
        this.terms = terms;
        this.connection = connection;
        this.start = start;
    }

    /** Begins to send, on a line whose headers have gone out. */
    void start(Line line) {
        synchronized (this) {
            if (closed) {
                return;
            }
            outlet = new Outlet(line, connection, relays.unsent(), start, terms.now());
            grant = new Grant(terms, terms.subscribe(this::wake));
            terms.opened();
            relays.add(this);
        }
        wake();
    }

    private Outlet outlet() {
        return Objects.requireNonNull(outlet);
    }

    private Grant grant() {
        return Objects.requireNonNull(grant);
    }

    synchronized void wake() {
        woken = true;
        if (!busy) {
            busy = true;
            proceed();
        }
    }

    private void proceed() {
        on(relays.senders(), this::step);
    }

    private synchronized void rest() {
        busy = woken;
        if (woken) {
            proceed();
        }
    }

    private void on(Executor threads, Runnable work) {
        threads.execute(() -> {
            try {
                if (!isOver()) {
                    work.run();
                }
            } catch (RuntimeException | Error fault) {
                end(Ending.FAULT);
                LoggerFactory.getLogger(Relay.class).error("A stream failed, and was ended", fault);
            }
        });
    }

    private boolean isOver() {
        if (terms.hasExpired()) {
            end(Ending.EXPIRED);
        }
        return closed || outlet().isEnding();
    }

    private void step() {
        synchronized (this) {
            woken = false;
        }
        Grant held = grant();
        if (!held.terms.isCurrent()) {
            on(relays.admitters(), () -> {
                renew();
                proceed();
            });
            return;
        }
        Page page = held.subscription.fromMemory(outlet().position());
        if (page == null) {
            on(relays.readers(), () -> catchUp(held));
        } else if (!page.events().isEmpty()) {
            deliver(held.terms, page);
        } else if (outlet().needsBeat(held.terms.now())) {
            outlet().send(List.of(), page.through(), held.terms.now(), this::proceed);
        } else {
            outlet().skipTo(page.through());
            rest();
        }
    }

    private void catchUp(Grant held) {
        Page page = relays.isShortOfMemory() ? null : stored(held);
        if (page != null) {
            deliver(held.terms, page);
            return;
        }
        postponed = true;
        if (outlet().needsBeat(held.terms.now())) {
            outlet().send(List.of(), outlet().position(), held.terms.now(), this::rest);
        } else {
            rest();
        }
    }

    private @Nullable Page stored(Grant held) {
        try {
            return held.subscription.fromDatabase(outlet().position());
        } catch (Failure away) {
            // The feed logs an outage once, for all streams.
            return null;
        }
    }

    private void deliver(Terms judge, Page page) {
        long began = System.nanoTime();
        List<Parcel> parcels = new ArrayList<>();
        long bytes = 0;
        long through = page.through();
        for (StoredEvent event : page.events()) {
            Notice notice = judge.select(event);
            if (notice != null) {
                Parcel parcel = outlet().wrap(notice);
                parcels.add(parcel);
                bytes += parcel.size();
            }
            if (bytes >= BYTES_AT_ONCE || System.nanoTime() - began > TURN_NANOS) {
                through = event.position();
                break;
            }
        }
        if (!judge.isCurrent() || isOver()) {
            proceed();
        } else if (parcels.isEmpty() && !outlet().needsBeat(judge.now())) {
            outlet().skipTo(through);
            proceed();
        } else {
            outlet().send(parcels, through, judge.now(), this::proceed);
        }
    }

    /** After a reload the subscriber is admitted again, and goes on from its position under what it is granted then. */
    private void renew() {
        synchronized (renewal) {
            while (!terms.isCurrent() && !isOver()) {
                Terms next = terms.renewed();
                if (next == null) {
                    end(Ending.REFUSED);
                } else {
                    adopt(next);
                }
            }
        }
    }

    private synchronized void adopt(Terms next) {
        if (!closed) {
            Grant old = grant();
            grant = new Grant(next, next.subscribe(this::wake));
            terms = next;
            old.subscription.close();
            wake();
        }
    }

    int maxMessageBytes() {
        return terms.maxMessageBytes();
    }

    /** Handles a message on this thread, and gives its problem as JSON. A stream that is ending handles none. */
    @Nullable
    String receive(Supplier<byte[]> message) {
        relays.inFlight().incrementAndGet();
        try {
            if (!terms.isCurrent()) {
                renew();
            }
            return isOver() ? null : terms.receive(message);
        } finally {
            relays.inFlight().decrementAndGet();
        }
    }

    @Nullable
    String refuse(Failure why) {
        return isOver() ? null : terms.refuse(why);
    }

    /** Does what no event prompts: an end with the token, a drop, a heartbeat, another try at the database. */
    void tend(boolean shortOfMemory) {
        outlet().dropIfStalled(shortOfMemory);
        if (!isOver() && (postponed || outlet().needsBeat(terms.now()))) {
            postponed = false;
            wake();
        }
    }

    void end(Ending why) {
        outlet().end(why);
    }

    void cut() {
        outlet().cut();
    }

    /** Takes note that the connection has closed. */
    void closed() {
        synchronized (this) {
            boolean open = !closed && grant != null;
            closed = true;
            if (!open) {
                return;
            }
        }
        grant().subscription.close();
        terms.closed(outlet().reason(), outlet().wasDropped() ? Log.Level.WARN : Log.Level.DEBUG);
        relays.remove(this);
    }
}
