package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Starts, finds and stops the server process of a data folder. Its callers take turns, under the folder's lock. */
final class Postmaster {
    private static final List<String> SETTINGS = List.of(
            "--listen_addresses=" + DataFolder.HOST,
            "--unix_socket_directories=",
            "--jit=off",
            "--log_checkpoints=off",
            // Leaves out the errors of statements, which Carrier reports itself and which would quote users' data.
            "--log_min_messages=log");
    private static final List<String> SCRATCH_SETTINGS =
            List.of("--fsync=off", "--full_page_writes=off", "--max_connections=300");

    /** The port was taken after it was chosen, or the last server's processes have not all gone. */
    private static final Pattern PASSING_FAULT =
            Pattern.compile("could not create any TCP/IP sockets|is still in use|lock file .* already exists");

    private final DataFolder folder;
    private final Installations installations;
    private final String identity;

    Postmaster(DataFolder folder, Installations installations) throws IOException {
        this.folder = folder;
        this.installations = installations;
        this.identity = folder.identity();
    }

    /** False once the folder has been deleted or replaced: what is there then is somebody else's. */
    boolean ownsFolder() throws IOException {
        return folder.identity().equals(identity);
    }

    boolean isRunning() throws IOException {
        return running().isPresent();
    }

    OptionalInt readyPort() throws IOException {
        return running().map(PidFile::readyPort).orElse(OptionalInt.empty());
    }

    /** Starts the server on a free port, which it returns, creating the data if there is none. */
    int start() throws IOException {
        if (!Files.exists(folder.cluster())) {
            Initdb.run(folder, installations);
        }
        Files.write(folder.log(), new byte[0]);
        return Patience.await(
                () -> startOn(freePort()),
                "Processes of an earlier PostgreSQL still use " + folder.path() + ". End them and try again.");
    }

    void restart(int port) throws IOException {
        if (startOn(port).isEmpty()) {
            throw new IOException("port " + port + " or the data is still in use");
        }
    }

    /** Asks the server, if there is one, for a fast shutdown, and waits for it. */
    void stop() throws IOException {
        Optional<PidFile> server = running();
        if (server.isPresent()) {
            long pid = server.get().pid();
            Commands.succeeds(List.of("/bin/sh", "-c", "kill -INT " + pid));
            Patience.awaitUntil(
                    () -> !isServer(pid),
                    "The PostgreSQL of " + folder.path() + " does not stop. End process " + pid + " and try again.");
        }
    }

    /** Gives the port once the server is ready, or nothing if it is worth another try. */
    private Optional<Integer> startOn(int port) throws IOException {
        stop();
        Files.deleteIfExists(folder.pidFile());
        long logStart = Files.exists(folder.log()) ? Files.size(folder.log()) : 0;
        Process keeper = launch(port);
        Patience.awaitUntil(
                () -> !keeper.isAlive() || readyPort().equals(OptionalInt.of(port)),
                "The embedded PostgreSQL takes too long to start. See " + folder.log() + ".");
        if (keeper.isAlive()) {
            return Optional.of(port);
        }
        String log = logFrom(logStart);
        if (PASSING_FAULT.matcher(log).find()) {
            return Optional.empty();
        }
        throw new Refusal("The embedded PostgreSQL did not start (" + Commands.complaint(log) + "). See " + folder.log()
                + ", or set DATABASE_URL.");
    }

    private Process launch(int port) throws IOException {
        String major = folder.majorVersion();
        Account account = Account.claim(folder.cluster());
        List<String> server = new ArrayList<>(List.of(
                installations.find(major, folder, account).resolve("postgres").toString(),
                "-D",
                account.workingFolder(),
                "--port=" + port,
                label()));
        server.addAll(SETTINGS);
        if (folder.isScratch()) {
            server.addAll(SCRATCH_SETTINGS);
        }
        List<String> command = new ArrayList<>();
        Commands.find("setsid").ifPresent(setsid -> command.add(setsid.toString()));
        command.addAll(List.of("/bin/sh", "-c", keeperScript(), "carrier-postgres-keeper"));
        command.addAll(account.command(server));

        ProcessBuilder keeper = Commands.builder(command)
                .directory(folder.cluster().toFile())
                .redirectInput(folder.pipe().toFile())
                .redirectOutput(Redirect.appendTo(folder.log().toFile()));
        keeper.environment().put("DISCARD", folder.isScratch() ? folder.path().toString() : "");
        return keeper.start();
    }

    private Optional<PidFile> running() throws IOException {
        return PidFile.read(folder.pidFile()).filter(file -> isServer(file.pid()));
    }

    /** A pid file proves nothing: after a reboot, or in a copy of the project, its number is some other process's. */
    private boolean isServer(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().commandLine())
                .filter(line -> line.contains(label() + " "))
                .isPresent();
    }

    private String label() {
        return "--cluster_name=carrier-" + identity;
    }

    private String logFrom(long offset) throws IOException {
        try (InputStream log = Files.newInputStream(folder.log())) {
            log.skipNBytes(offset);
            return new String(log.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String keeperScript() throws IOException {
        try (InputStream script = Objects.requireNonNull(Postmaster.class.getResourceAsStream("keeper.sh"))) {
            // Without its comments, the keeper is one short entry in a list of processes.
            return new String(script.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^ *#.*\n", "");
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
