package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Subscribers of one room of bench/streams, all read by one thread. Every other one is a WebSocket. */
final class Audience implements AutoCloseable {

    private static final String ROOM = "/rooms/lobby";
    private static final String UPGRADE = """
            Connection: Upgrade\r
            Upgrade: websocket\r
            Sec-WebSocket-Version: 13\r
            Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
            """;
    private static final int JOINING_AT_ONCE = 20;
    private static final int PATIENCE_MILLIS = 30_000;

    private final Selector selector = Selector.open();
    private final List<SocketChannel> sockets = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(16 << 10);

    Audience(Service service, int size) throws IOException {
        while (sockets.size() < size) {
            int joining = Math.min(JOINING_AT_ONCE, size - sockets.size());
            for (int i = 0; i < joining; i++) {
                join(service);
            }
            await("\r\n\r\n", joining);
        }
    }

    private void join(Service service) throws IOException {
        SocketChannel socket =
                SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), service.port()));
        sockets.add(socket);
        socket.write(ISO_8859_1.encode("GET " + ROOM + "?access_token=" + Tokens.clerk(0)
                + " HTTP/1.1\r\nHost: 127.0.0.1\r\n" + (sockets.size() % 2 == 0 ? UPGRADE : "") + "\r\n"));
        socket.configureBlocking(false).register(selector, SelectionKey.OP_READ, "");
    }

    /** Posts a message through a replica, and gives the time at which the last subscriber had it. */
    Instant hear(Service through) throws IOException {
        String text = UUID.randomUUID().toString();
        try (SocketChannel poster =
                SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), through.port()))) {
            poster.write(ISO_8859_1.encode(new Request(ROOM, Tokens.clerk(0), "{\"text\":\"" + text + "\"}").text()));
            await(text, sockets.size());
            return Instant.now();
        }
    }

    /** Reads until so many subscribers have received a text. */
    private void await(String text, int count) throws IOException {
        long start = System.nanoTime();
        int missing = count;
        while (missing > 0) {
            if (Bench.millisSince(start) > PATIENCE_MILLIS) {
                throw new Fault(missing + " of " + count + " subscribers were sent nothing.");
            }
            selector.select(PATIENCE_MILLIS);
            for (SelectionKey key : selector.selectedKeys()) {
                String received = key.attachment() + read(key);
                boolean found = received.contains(text);
                key.attach(found ? "" : received);
                missing -= found ? 1 : 0;
            }
            selector.selectedKeys().clear();
        }
    }

    private String read(SelectionKey key) throws IOException {
        int length = ((SocketChannel) key.channel()).read(buffer.clear());
        String received = ISO_8859_1.decode(buffer.flip()).toString();
        if (length < 0 || received.startsWith("HTTP/1.1 4") || received.startsWith("HTTP/1.1 5")) {
            throw new Fault("A stream was refused or ended: " + received);
        }
        return received;
    }

    @Override
    public void close() throws IOException {
        selector.close();
        for (SocketChannel socket : sockets) {
            socket.close();
        }
    }
}
