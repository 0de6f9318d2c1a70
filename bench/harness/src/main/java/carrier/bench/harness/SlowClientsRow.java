package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rate of small reads beside 1,000 clients that are slow or silent, and the time until all of those are cut off. */
record SlowClientsRow() implements Row {
    private static final int CLIENTS = 1_000;
    private static final int MOST_SECONDS = 120;
    private static final String BODY = " HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 1000000\r\n";

    /** What a client sends at first, and whether it adds a byte each second. None reads. */
    private record Habit(String opening, boolean drips) {}

    private static final List<Habit> HABITS = List.of(
            new Habit("", false),
            new Habit("GET /pages/1 HTTP/1.1\r\nX-Slow: " + "x".repeat(15_000), true),
            new Habit("POST /text" + BODY + "\r\n\"" + "x".repeat(100_000), true),
            new Habit(
                    "POST /files" + BODY + "Content-Type: multipart/form-data; boundary=b\r\n\r\n--b\r\n"
                            + "Content-Disposition: form-data; name=\"content\"; filename=\"slow\"\r\n\r\n",
                    true),
            new Habit(Siege.LARGE_PAGES.text(), false));

    @Override
    public String name() {
        return "slow-clients";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        List<Socket> sockets = new ArrayList<>();
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        try (Siege siege = new Siege(bench, "slow_clients")) {
            Sample atRest = siege.atRest(Siege.SMALL_PAGE);
            long start = System.nanoTime();
            for (int i = 0; i < CLIENTS; i++) {
                Socket socket = new Socket();
                sockets.add(socket);
                socket.setReceiveBufferSize(4096);
                socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), siege.service.port()));
                socket.getOutputStream().write(habit(i).opening.getBytes(UTF_8));
            }
            Future<?> unused = clock.scheduleAtFixedRate(() -> drip(sockets), 0, 1, TimeUnit.SECONDS);
            // The lists that are asked for have to be made first.
            while (Bench.millisSince(start) < 10_000) {
                siege.probe();
            }
            siege.awaitPromptAnswer();
            Sample meanwhile = siege.usual(Siege.SMALL_PAGE, 3);
            siege.usual(new Request("/text", null, Siege.text(100_000)), 1);
            long held = stillOpen(siege.service, sockets);
            double heap = Heap.liveMebibytes(bench, siege.service);
            while (stillOpen(siege.service, sockets) > 0) {
                if (Bench.millisSince(start) > MOST_SECONDS * 1000) {
                    throw siege.service.process().fault("kept slow clients for " + MOST_SECONDS + " s");
                }
                siege.probe();
            }
            String note = String.format(
                    Locale.ROOT,
                    "%d clients were connected after the reads, with %.0f MiB of live heap. The last was cut off after %.0f s.",
                    held,
                    heap,
                    Bench.millisSince(start) / 1000);
            return siege.result(name(), meanwhile, atRest, note);
        } finally {
            clock.shutdownNow();
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    private static Habit habit(int client) {
        return HABITS.get(client % HABITS.size());
    }

    private static void drip(List<Socket> sockets) {
        for (int i = 0; i < sockets.size(); i++) {
            try {
                if (habit(i).drips) {
                    sockets.get(i).getOutputStream().write('x');
                }
            } catch (IOException cutOff) {
                // The kernel's table tells who is left.
            }
        }
    }

    /** How many of them the server's side has as established. A client that does not read cannot tell. */
    private static long stillOpen(Service service, List<Socket> sockets) throws IOException {
        Set<Integer> ports = sockets.stream().map(Socket::getLocalPort).collect(Collectors.toSet());
        long open = 0;
        for (String table : List.of("/proc/net/tcp", "/proc/net/tcp6")) {
            try (Stream<String> lines = Files.exists(Path.of(table)) ? Files.lines(Path.of(table)) : Stream.empty()) {
                open += lines.skip(1)
                        .map(line -> line.strip().split("[ :]+", 7))
                        .filter(row -> row[5].equals("01")
                                && Integer.parseInt(row[2], 16) == service.port()
                                && ports.contains(Integer.parseInt(row[4], 16)))
                        .count();
            }
        }
        return open;
    }
}
