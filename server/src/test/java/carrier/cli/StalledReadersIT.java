package carrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.Sql;
import carrier.postgres.TestDatabase;
import carrier.project.Folder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Subscribers that stop reading, each at an event of its own, would together hold more than the whole heap. */
@Timeout(300)
class StalledReadersIT {
    private static final int READERS = 80;
    private static final int EVENT_BYTES = 2_000_000;

    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Test
    void theyAreShedAndALiveSubscriberIsServedMeanwhile(@TempDir Path scratch) throws Exception {
        new Folder(scratch).write("src/main.carrier", """
                service Chat {}
                event Posted { text: String }
                stream "/feed" public { send Posted }
                route POST "/feed" public { handler { emit Posted { text: "live" } } }
                """);
        DatabaseUrl url = TestDatabase.create();
        String serve = "export DATABASE_URL='" + TestDatabase.environmentUrl(url) + "'; carrier run --port 0";
        try (Jar server = new Jar(scratch, serve)) {
            int port = server.port();
            Sql.execute(url, """
                    insert into carrier.events (name, payload, created_at)
                    select 'Posted', jsonb_build_object('text', repeat('x', %d)), now() from generate_series(1, %d)""".formatted(EVENT_BYTES, READERS));
            BufferedReader live = subscribe(port, "");
            for (int position = 0; position < READERS; position++) {
                subscribe(port, "?last_event_id=" + position);
            }

            new TestClient(port).post("/feed", Map.of()).expect(204);
            assertThat(live.lines().filter(line -> line.startsWith("data: ")).findFirst())
                    .contains("data: {\"text\":\"live\"}");

            while (dropped(server) < READERS) {
                assertThat(server.out() + server.err()).doesNotContain("OutOfMemoryError", "A stream failed");
                Thread.sleep(100);
            }
            assertThat(new TestClient(port).get("/metrics").text()).contains("\ncarrier_open_streams 1");
        }
    }

    private static long dropped(Jar server) throws IOException {
        return (server.out() + server.err())
                .lines()
                .filter(line -> line.contains("too_slow"))
                .count();
    }

    /** Reads no further than the status line. */
    private BufferedReader subscribe(int port, String query) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        socket.getOutputStream().write(("GET /feed" + query + " HTTP/1.0\r\n\r\n").getBytes(UTF_8));
        BufferedReader lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        assertThat(lines.readLine()).contains(" 200 ");
        return lines;
    }
}
