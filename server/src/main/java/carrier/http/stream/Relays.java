package carrier.http.stream;

import carrier.events.Feed;
import carrier.threads.Daemons;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.NetworkChannel;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** The open streams of a server, and the few threads that they share. */
public final class Relays implements AutoCloseable {
    private static final Duration BETWEEN_ROUNDS = Duration.ofMillis(250);
    private static final Duration FAREWELL = Duration.ofSeconds(1);
    private static final Duration FAREWELL_POLL = Duration.ofMillis(5);
    private static final int ADMITTERS = 4;

    /** The system would let the buffer of a subscriber that does not read grow to megabytes. */
    private static final int SEND_BUFFER_BYTES = 256 << 10;

    private final Set<Relay> open = ConcurrentHashMap.newKeySet();
    private final AtomicLong unsent = new AtomicLong();
    private final long mostUnsent = Runtime.getRuntime().maxMemory() / 8;
    private final ExecutorService senders =
            pool("carrier-stream", Math.max(4, Runtime.getRuntime().availableProcessors()));
    private final ExecutorService readers = pool("carrier-stream-read", Feed.READERS);
    private final ExecutorService admitters = pool("carrier-stream-admit", ADMITTERS);
    private final ScheduledThreadPoolExecutor timer = pool("carrier-stream-timer", 1);
    private final AtomicBoolean roundDue = new AtomicBoolean();
    private final AtomicInteger inFlight;
    private @Nullable Upgrades upgrades;
    private volatile boolean ending;

    /** {@code inFlight} counts the messages that are being handled, which a shutdown waits for. */
    public Relays(AtomicInteger inFlight) {
        this.inFlight = inFlight;
    }

    /** Answers with Server-Sent Events from after a position. The response has its status and headers. */
    public void openEvents(Terms terms, long position, Request request, Response response, Callback completion) {
        Relay relay = new Relay(this, terms, takeOver(request), position);
        EventSourceLine line = new EventSourceLine(request, response, completion, relay::closed);
        line.open(position, () -> relay.start(line));
    }

    /** The same, as a WebSocket. */
    public void openSocket(
            Terms terms, long position, MessageRoom room, Request request, Response response, Callback completion) {
        EndPoint connection = takeOver(request);
        SocketLine line = new SocketLine(new Relay(this, terms, connection, position), connection, room);
        upgrades(request).accept(request, response, completion, line);
    }

    private synchronized Upgrades upgrades(Request request) {
        if (upgrades == null) {
            upgrades = new Upgrades(request.getComponents());
        }
        return upgrades;
    }

    private static EndPoint takeOver(Request request) {
        EndPoint connection = request.getConnectionMetaData().getConnection().getEndPoint();
        connection.setIdleTimeout(0);
        try {
            if (connection.getTransport() instanceof NetworkChannel socket) {
                socket.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
            }
        } catch (IOException callerLeft) {
            connection.close();
        }
        return connection;
    }

    /** Has each stream look whether its deployment still serves. */
    public void review() {
        open.forEach(Relay::wake);
    }

    /** Ends the open streams, and any that opens later. */
    public void endAll() {
        ending = true;
        open.forEach(relay -> relay.end(Ending.SHUTDOWN));
    }

    @Override
    public void close() {
        endAll();
        long deadline = System.nanoTime() + FAREWELL.toNanos();
        while (!open.isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(FAREWELL_POLL.toNanos());
        }
        open.forEach(Relay::cut);
        List.of(senders, readers, admitters, timer).forEach(ExecutorService::shutdownNow);
    }

    void add(Relay relay) {
        open.add(relay);
        planRound();
        if (ending) {
            senders.execute(() -> relay.end(Ending.SHUTDOWN));
        }
    }

    void remove(Relay relay) {
        open.remove(relay);
    }

    private void planRound() {
        if (roundDue.compareAndSet(false, true)) {
            Future<?> unused = timer.schedule(this::makeRound, BETWEEN_ROUNDS.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void makeRound() {
        roundDue.set(false);
        if (!open.isEmpty()) {
            planRound();
        }
        open.forEach(relay -> relay.tend(isShortOfMemory()));
    }

    /** Whether writes that wait hold so much that no more may be read from the database. */
    boolean isShortOfMemory() {
        return unsent.get() > mostUnsent;
    }

    AtomicLong unsent() {
        return unsent;
    }

    AtomicInteger inFlight() {
        return inFlight;
    }

    /** For steps that never wait. */
    Executor senders() {
        return senders;
    }

    /** For the streams that catch up from the database. */
    Executor readers() {
        return readers;
    }

    /** For admissions after a reload, whose middleware may wait for anything. */
    Executor admitters() {
        return admitters;
    }

    /** Its threads run the program's code, and end when they are idle. */
    private static ScheduledThreadPoolExecutor pool(String name, int size) {
        ScheduledThreadPoolExecutor pool =
                new ScheduledThreadPoolExecutor(size, Daemons.forCode(name), new ThreadPoolExecutor.DiscardPolicy());
        pool.setKeepAliveTime(1, TimeUnit.MINUTES);
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
