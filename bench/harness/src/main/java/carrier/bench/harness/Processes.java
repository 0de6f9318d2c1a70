package carrier.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Owns every process that the run starts, and their folder. All go when it closes, and on Ctrl-C. */
final class Processes implements AutoCloseable {
    private final Deque<Child> children = new ArrayDeque<>();
    private final Path folder;
    private boolean closed;
    private volatile boolean interrupted;

    Processes() throws IOException {
        // /tmp is often in memory, where a commit would cost nothing. Under root, PostgreSQL's user must pass through.
        folder = Files.createTempDirectory(Path.of("/var/tmp"), "carrier-bench-");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            interrupted = true;
            close();
        }));
    }

    Path folder() {
        return folder;
    }

    boolean interrupted() {
        return interrupted;
    }

    /** Starts a program in the run's folder. Call it on the main thread: the program ends when its caller does. */
    synchronized Child start(String name, List<String> command, Map<String, String> variables) throws IOException {
        if (closed) {
            throw new Fault("The run was stopped.");
        }
        // The kernel sends this signal even if the harness is killed outright.
        List<String> tied = new ArrayList<>(List.of("setpriv", "--pdeathsig", "KILL"));
        tied.addAll(command);
        Path log = Files.createTempFile(folder, name, ".log");
        ProcessBuilder builder = new ProcessBuilder(tied).directory(folder.toFile());
        // A variable of the caller's, such as LOG_LEVEL or NODE_OPTIONS, would change what is measured.
        builder.environment().keySet().retainAll(Set.of("PATH", "HOME", "JAVA_HOME", "LANG", "LD_LIBRARY_PATH"));
        builder.environment().putAll(variables);
        Child child = new Child(
                name,
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(),
                log);
        children.push(child);
        return child;
    }

    /** Runs a program to its end, and gives its output. */
    String run(String name, List<String> command, Map<String, String> variables)
            throws IOException, InterruptedException {
        return start(name, command, variables).finish("");
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        // The newest first, so that the database outlives its clients.
        children.forEach(Child::close);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            System.err.println("Could not delete " + folder + ": " + e);
        }
    }
}
