package carrier.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One place for the jar in production mode, which a test fills again and again as an orchestrator would. */
public final class Replica implements AutoCloseable {
    private static final int MOST_STARTS = 20;

    private final String variables;
    private final List<Jar> processes = new CopyOnWriteArrayList<>();
    private final List<String> failedStarts = new CopyOnWriteArrayList<>();
    private volatile int port;
    private Path project;
    private boolean closed;

    /** {@code variables} is what follows a shell's {@code export}. */
    public Replica(String variables) {
        this.variables = variables;
    }

    /** Where it listens, or 0 while a load balancer would send it nothing. */
    public int port() {
        return port;
    }

    /** Starts a process, and does not wait for it. */
    public synchronized void launch(Path release) throws IOException {
        if (closed) {
            throw new IllegalStateException("The replica is closed");
        }
        project = release;
        processes.add(new Jar(release, "export HOST=127.0.0.1 " + variables + "; carrier serve --production --port 0"));
    }

    /** Waits until it listens, and launches it again each time that it ends before that. */
    public void awaitListening() throws IOException, InterruptedException {
        for (int starts = 1; ; starts++) {
            try {
                port = current().port();
                return;
            } catch (AssertionError ended) {
                if (starts == MOST_STARTS) {
                    throw ended;
                }
                failedStarts.add(
                        current().err().replaceFirst("^Picked up .*", "").strip());
                launch(project);
            }
        }
    }

    /** Sends SIGKILL. */
    public void kill() {
        port = 0;
        current().kill();
    }

    /** Sends SIGTERM, and gives the exit code. */
    public int stop() throws InterruptedException {
        port = 0;
        current().terminate();
        return current().exitCode();
    }

    /** What each process said that ended before it listened. */
    public List<String> failedStarts() {
        return failedStarts;
    }

    /** The lines that all its processes wrote to standard output. */
    public List<String> log() throws IOException {
        List<String> lines = new ArrayList<>();
        for (Jar process : processes) {
            process.out().lines().forEach(lines::add);
        }
        return lines;
    }

    private Jar current() {
        return processes.get(processes.size() - 1);
    }

    @Override
    public synchronized void close() {
        closed = true;
        processes.forEach(Jar::kill);
    }
}
