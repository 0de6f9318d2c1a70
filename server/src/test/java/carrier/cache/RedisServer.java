package carrier.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.http.Loopback;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import redis.clients.jedis.Jedis;

/** A real {@code redis-server} on loopback, which a test can stop, freeze and bring back. */
public final class RedisServer implements AutoCloseable {
    final int port = Loopback.freePort();
    private final List<String> command = new ArrayList<>(List.of("redis-server", "--bind", "127.0.0.1", "--save", ""));
    private Process process;

    public RedisServer(Path folder, String... options) {
        command.addAll(List.of("--port", Integer.toString(port), "--dir", folder.toString()));
        command.addAll(List.of(options));
        start();
    }

    public String url() {
        return "redis://127.0.0.1:" + port;
    }

    /** Starts it, with the entries that it had when it was stopped. */
    void start() {
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new AssertionError(
                    "This test needs `redis-server` on the PATH. Run it with ./test, which fetches it.", e);
        }
        BufferedReader output = process.inputReader(UTF_8);
        StringBuilder said = new StringBuilder();
        if (output.lines().peek(said::append).noneMatch(line -> line.contains("Ready to accept connections"))) {
            throw new AssertionError("redis-server did not start: " + said);
        }
    }

    void stop() {
        ask(Jedis::save);
        close();
    }

    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    public <T> T ask(Function<Jedis, T> question) {
        try (Jedis jedis = new Jedis("127.0.0.1", port)) {
            return question.apply(jedis);
        }
    }

    private void signal(String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
