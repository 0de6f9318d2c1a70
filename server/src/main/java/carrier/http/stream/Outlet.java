package carrier.http.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.IdleTimeout;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** The writing end of one stream: one write at a time, the position that has been sent, and the end of it all. */
final class Outlet {
    private static final Duration BETWEEN_BEATS = Duration.ofSeconds(15);

    /** How long a subscriber whose buffers are full may take nothing. */
    private static final Duration STALL = Duration.ofSeconds(5);

    /** The same, while memory is short. */
    private static final Duration SHORT_STALL = Duration.ofSeconds(1);

    private static final Duration LONGEST_WRITE = Duration.ofSeconds(60);

    private final Line line;
    private final EndPoint connection;
    private final AtomicLong unsent;
    private long position;
    private Instant lastWrite;
    private boolean writing;
    private long waitingSince;
    private @Nullable Ending ending;
    private boolean dropped;

    /** {@code unsent} counts the bytes that the writes of all streams hold. */
    Outlet(Line line, EndPoint connection, AtomicLong unsent, long position, Instant now) {
        this.line = line;
        this.connection = connection;
        this.unsent = unsent;
        this.position = position;
        this.lastWrite = now;
    }

    Parcel wrap(Notice notice) {
        return line.wrap(notice);
    }

    synchronized long position() {
        return position;
    }

    synchronized boolean isEnding() {
        return ending != null;
    }

    synchronized boolean wasDropped() {
        return dropped;
    }

    /** Why it has closed. */
    synchronized String reason() {
        return dropped ? "too_slow" : ending == null ? "left" : ending.reason;
    }

    synchronized boolean needsBeat(Instant now) {
        return !writing && Duration.between(lastWrite, now).abs().compareTo(BETWEEN_BEATS) >= 0;
    }

    /** Passes over events that the subscriber does not get. */
    synchronized void skipTo(long through) {
        position = through;
    }

    /** Sends all up to a position, or a heartbeat if that is nothing. Unless the stream ends, {@code next} follows. */
    void send(List<Parcel> parcels, long through, Instant now, Runnable next) {
        synchronized (this) {
            if (ending != null) {
                return;
            }
            writing = true;
            waitingSince = System.nanoTime();
            lastWrite = now;
            position = through;
        }
        parcels.forEach(parcel -> parcel.hold(unsent));
        Runnable release = () -> parcels.forEach(parcel -> parcel.release(unsent));
        Callback sent = Callback.from(
                () -> {
                    release.run();
                    written(next);
                },
                failure -> {
                    release.run();
                    line.cut();
                });
        if (parcels.isEmpty()) {
            line.beat(through, sent);
        } else {
            line.send(parcels, sent);
        }
    }

    private void written(Runnable next) {
        Ending why;
        synchronized (this) {
            writing = false;
            why = ending;
        }
        if (why == null) {
            next.run();
        } else {
            line.end(why, position());
        }
    }

    /** Ends the stream, after the write that is under way. */
    void end(Ending why) {
        synchronized (this) {
            if (ending != null) {
                return;
            }
            ending = why;
            if (writing) {
                return;
            }
            waitingSince = System.nanoTime();
        }
        line.end(why, position());
    }

    /** Drops a subscriber that has stopped reading. One that is behind but takes bytes is left to its own pace. */
    void dropIfStalled(boolean shortOfMemory) {
        synchronized (this) {
            if (!writing && ending == null) {
                return;
            }
            long waited = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - waitingSince);
            long silent = connection instanceof IdleTimeout timed ? Math.min(waited, timed.getIdleFor()) : waited;
            if (silent < (shortOfMemory ? SHORT_STALL : STALL).toMillis() && waited < LONGEST_WRITE.toMillis()) {
                return;
            }
            dropped = writing;
        }
        line.cut();
    }

    void cut() {
        line.cut();
    }
}
