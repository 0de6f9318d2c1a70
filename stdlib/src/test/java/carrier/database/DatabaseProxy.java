package carrier.database;

import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between a test and its database, on loopback. It counts round trips, and can play a database that is away. */
public final class DatabaseProxy implements AutoCloseable {
    private final URI database;
    private final ServerSocket listener;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicInteger roundTrips = new AtomicInteger();
    private final Queue<String> notices = new ConcurrentLinkedQueue<>();
    private volatile boolean away;
    private volatile boolean silent;

    private interface Pump {
        void run() throws IOException;
    }

    public DatabaseProxy(DatabaseUrl url) {
        database = URI.create(TestDatabase.environmentUrl(url));
        try {
            listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start(this::accept);
    }

    /** The database, reached through this proxy. */
    public DatabaseUrl url() {
        return DatabaseUrl.parse("postgres://" + database.getRawUserInfo() + "@localhost:" + listener.getLocalPort()
                + database.getRawPath() + "?sslmode=disable");
    }

    /** The round trips that an action makes, less the pool's checks of connections that lay idle. */
    public int roundTripsOf(Runnable action) {
        int before = roundTrips.get();
        action.run();
        return roundTrips.get() - before;
    }

    /** The text of each notice that the database sends during an action. */
    public List<String> noticesOf(Runnable action) {
        notices.clear();
        action.run();
        return List.copyOf(notices);
    }

    /** Breaks the open connections, as a restart does. */
    public void sever() {
        sockets.forEach(this::drop);
    }

    /** Breaks the open connections, and each new one until {@link #comeBack}. */
    public void goAway() {
        away = true;
        sever();
    }

    /** Swallows all that the database says, as a broken network does. */
    public void fallSilent() {
        silent = true;
    }

    public void comeBack() {
        away = false;
        silent = false;
    }

    private void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            if (away) {
                client.close();
                continue;
            }
            Socket server = new Socket(InetAddress.getLoopbackAddress(), database.getPort());
            for (Socket socket : Set.of(client, server)) {
                socket.setTcpNoDelay(true);
                sockets.add(socket);
            }
            start(() -> client.getInputStream().transferTo(server.getOutputStream()), client, server);
            start(() -> relayAnswers(server, client), client, server);
        }
    }

    /** Each round trip ends with ReadyForQuery. The pool's check is the one whose answer is EmptyQueryResponse. */
    private void relayAnswers(Socket server, Socket client) throws IOException {
        DataInputStream answers = new DataInputStream(new BufferedInputStream(server.getInputStream()));
        byte previous = 0;
        while (true) {
            byte type = answers.readByte();
            int length = answers.readInt();
            ByteBuffer message = ByteBuffer.allocate(1 + length).put(type).putInt(length);
            answers.readFully(message.array(), message.position(), message.remaining());
            if (type == 'Z' && previous != 'I') {
                roundTrips.incrementAndGet();
            }
            if (type == 'N') {
                notices.add(textOf(message));
            }
            previous = type;
            if (!silent) {
                client.getOutputStream().write(message.array());
            }
        }
    }

    /** A notice is a list of fields that end with a zero byte. Its text is the one that starts with M. */
    private static String textOf(ByteBuffer notice) {
        String fields = StandardCharsets.UTF_8.decode(notice).toString();
        int start = fields.indexOf("\0M") + 2;
        return fields.substring(start, fields.indexOf('\0', start));
    }

    private void start(Pump pump, Socket... ends) {
        Thread thread = new Thread(() -> {
            try {
                pump.run();
            } catch (IOException closed) {
                // This is how a pump ends.
            }
            for (Socket end : ends) {
                drop(end);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        goAway();
        try {
            listener.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
