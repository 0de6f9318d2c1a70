package carrier.reload;

import carrier.eval.Routine;
import carrier.project.Project;
import carrier.project.Snapshot;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The thread that hands each saved state of a project to a service, and reports those that the service refuses. */
public final class Reloader implements AutoCloseable {
    /** A refused state may be a file that is still being written, so it must last this long to be reported. */
    private static final Duration PATIENCE = Duration.ofMillis(200);

    private final Watcher watcher;
    private final Consumer<Snapshot> service;
    private final Consumer<String> notices;
    private final Thread thread;

    /** Held while a state is applied, so that closing never interrupts a schema change or a starting database. */
    private final Object applying = new Object();

    private Reloader(Watcher watcher, Snapshot served, Consumer<Snapshot> service, Consumer<String> notices) {
        this.watcher = watcher;
        this.service = service;
        this.notices = notices;
        thread = new Thread(null, () -> follow(served), "carrier-reload", Routine.STACK_BYTES);
    }

    /**
     * Starts to follow a project.
     *
     * @param served the state that is being served; what was saved since it was read is applied at once
     * @param service serves a new state, or throws and goes on with the old one
     */
    public static Reloader start(
            Project project, Snapshot served, Consumer<Snapshot> service, Consumer<String> notices) {
        Reloader reloader = new Reloader(new Watcher(project, FolderEvents.open()), served, service, notices);
        reloader.thread.start();
        return reloader;
    }

    /** Returns when no reload is under way, and none will follow. */
    @Override
    public void close() {
        synchronized (applying) {
            thread.interrupt();
        }
    }

    private void follow(Snapshot served) {
        try (watcher) {
            Snapshot known = served;
            while (!thread.isInterrupted()) {
                try {
                    known = watcher.next(known);
                    reload(known);
                } catch (OutOfMemoryError takenByRequests) {
                    TimeUnit.SECONDS.sleep(1);
                }
            }
        } catch (InterruptedException closed) {
            thread.interrupt();
        }
    }

    private void reload(Snapshot snapshot) throws InterruptedException {
        try {
            synchronized (applying) {
                if (!thread.isInterrupted()) {
                    service.accept(snapshot);
                }
            }
        } catch (RuntimeException | VirtualMachineError failure) {
            if (watcher.within(PATIENCE, snapshot).equals(snapshot)) {
                notices.accept(Faults.explain(failure) + "\nNot reloaded; the last good program is still serving.");
            }
        }
    }
}
