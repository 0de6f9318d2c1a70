package carrier.postgres;

import carrier.http.Loopback;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** A real PgBouncer in transaction mode, on loopback, with two connections to one test database. */
public final class PgBouncer implements AutoCloseable {
    private static final String SETTINGS = """
            [databases]
            %1$s = host=%2$s port=%3$d dbname=%1$s
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %4$d
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = %5$s
            pool_mode = transaction
            default_pool_size = 2
            log_connections = 0
            log_disconnections = 0
            """;

    private final Process process;
    private final DatabaseUrl url;

    public PgBouncer(DatabaseUrl target, Path folder) throws IOException {
        URI server = URI.create(TestDatabase.environmentUrl(target));
        Properties login = target.properties();
        String name = server.getPath().substring(1);
        int port = Loopback.freePort();
        Path users = Files.writeString(
                folder.resolve("users.txt"),
                "\"%s\" \"%s\"\n".formatted(login.getProperty("user"), login.getProperty("password")));
        Path settings = Files.writeString(
                folder.resolve("pgbouncer.ini"),
                SETTINGS.formatted(name, server.getHost(), server.getPort(), port, users));
        process = start(settings);
        url = DatabaseUrl.parse("postgres://" + server.getRawUserInfo() + "@127.0.0.1:" + port + "/" + name);
        awaitReady();
    }

    public DatabaseUrl url() {
        return url;
    }

    private static Process start(Path settings) {
        List<String> command = new ArrayList<>(List.of("pgbouncer", settings.toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--user=nobody");
        }
        try {
            return new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new AssertionError(
                    "This test needs `pgbouncer` on the PATH. Run it with ./test, which fetches it.", e);
        }
    }

    private void awaitReady() throws IOException {
        BufferedReader log = process.inputReader(StandardCharsets.UTF_8);
        List<String> lines = new ArrayList<>();
        for (String line = log.readLine(); line != null; line = log.readLine()) {
            if (line.contains("process up")) {
                return;
            }
            lines.add(line);
        }
        throw new AssertionError("PgBouncer did not start:\n" + String.join("\n", lines));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
