package carrier.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;

/** The one server that all contenders use, and the harness's own connection to it. */
final class Postgres {
    // Durability is as PostgreSQL ships it. The data fits in memory, and no checkpoint falls into somebody's round.
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "shared_buffers=1GB",
            "max_wal_size=8GB",
            "checkpoint_timeout=1h",
            "max_connections=200",
            "track_commit_timestamp=on");

    private final String password = UUID.randomUUID().toString();
    private final int port = Service.freePort();
    private final Path programs;
    private final Child server;
    private final Connection connection;

    Postgres(Processes processes, Path tools) throws Exception {
        Path home = Files.createDirectory(processes.folder().resolve("postgres"));
        Path secret = Files.writeString(home.resolve("password"), password);
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
        Path found = onPath("postgres").resolveSibling(".").normalize();
        List<String> asUser = List.of();
        if (Files.getAttribute(home, "unix:uid").equals(0)) {
            // PostgreSQL refuses root, and `nobody` may be unable to reach programs that were unpacked in the checkout.
            if (Files.exists(tools) && found.startsWith(tools.toRealPath())) {
                processes.run("cp", List.of("cp", "-a", tools.toRealPath().toString(), home + "/tools"), Map.of());
                found = home.resolve("tools/bin");
            }
            processes.run("chown", List.of("chown", "-hR", "65534:65534", home.toString()), Map.of());
            asUser = List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", "--pdeathsig", "KILL");
        }
        programs = found;
        String data = home.resolve("data").toString();

        List<String> init = new ArrayList<>(asUser);
        init.addAll(List.of(program("initdb"), "-D", data, "-U", "bench", "--pwfile=" + secret));
        init.addAll(List.of("--auth=scram-sha-256", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"));
        processes.run("initdb", init, Map.of());

        List<String> serve = new ArrayList<>(asUser);
        serve.addAll(List.of(program("postgres"), "-D", data, "-p", Integer.toString(port)));
        SETTINGS.forEach(setting -> serve.add("--" + setting));
        server = processes.start("postgres", serve, Map.of());
        // SIGTERM would wait for every client to leave.
        server.stopWith("QUIT");
        server.await("accept connections", 50, this::accepts);
        connection = connect("postgres");
    }

    String program(String name) {
        return programs.resolve(name).toString();
    }

    String url() {
        return url("postgres");
    }

    String url(String database) {
        return "postgres://bench:" + password + "@127.0.0.1:" + port + "/" + database;
    }

    /** Makes an empty database, and gives its URL. */
    String create(String database) throws SQLException {
        execute("create database " + database);
        return url(database);
    }

    /** Runs each statement in a transaction of its own. */
    void execute(String... statements) throws SQLException {
        for (String sql : statements) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(sql);
            }
        }
    }

    /** The first column of each row. */
    List<String> texts(String sql) throws SQLException {
        return texts(connection, sql);
    }

    static List<String> texts(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> texts = new ArrayList<>();
            while (rows.next()) {
                texts.add(rows.getString(1));
            }
            return texts;
        }
    }

    double number(String sql) throws SQLException {
        return Double.parseDouble(texts(sql).get(0));
    }

    /** The first line of each statement that the server logs while something is done. */
    List<String> statementsOf(Callable<?> action) throws Exception {
        logStatements("all");
        int start = server.output().length();
        action.call();
        String log = server.output().substring(start);
        logStatements("none");
        return log.lines().filter(line -> line.contains("LOG:")).toList();
    }

    private void logStatements(String which) throws Exception {
        execute("alter system set log_statement = '" + which + "'", "select pg_reload_conf()");
        server.await(
                "reload its settings", 50, () -> texts("show log_statement").contains(which));
    }

    private boolean accepts() {
        try (Connection probe = connect("postgres")) {
            return probe.isValid(5);
        } catch (SQLException starting) {
            return false;
        }
    }

    Connection connect(String database) throws SQLException {
        return DriverManager.getConnection("jdbc:postgresql://127.0.0.1:" + port + "/" + database, "bench", password);
    }

    private static Path onPath(String program) throws IOException {
        for (String folder : System.getenv().getOrDefault("PATH", "").split(":")) {
            if (Files.isExecutable(Path.of(folder, program))) {
                return Path.of(folder, program).toRealPath();
            }
        }
        throw new Fault("`" + program + "` is not on the PATH.");
    }
}
