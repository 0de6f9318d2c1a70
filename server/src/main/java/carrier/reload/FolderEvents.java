package carrier.reload;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import carrier.project.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The operating system's word that something happened in a folder. It is only a hint to look: some systems give it late,
 * some mounts never, and a user can run out of watches.
 */
final class FolderEvents implements AutoCloseable {
    private final @Nullable WatchService service;
    private Set<WatchKey> earlier = new HashSet<>();
    private Set<WatchKey> renewed = new HashSet<>();

    /** With no service it hears nothing. */
    FolderEvents(@Nullable WatchService service) {
        this.service = service;
    }

    static FolderEvents open() {
        try {
            return new FolderEvents(FileSystems.getDefault().newWatchService());
        } catch (IOException outOfWatches) {
            return new FolderEvents(null);
        }
    }

    /** Listens to a folder, or goes on listening to it. */
    void watch(Path folder) {
        register(folder).ifPresent(renewed::add);
    }

    /** Stops listening to each folder that was not named since the last call, such as one that was moved away. */
    void dropStale() {
        earlier.removeAll(renewed);
        earlier.forEach(WatchKey::cancel);
        earlier = renewed;
        renewed = new HashSet<>();
    }

    /** Waits for an event that may have changed the project, and says whether one came in time. */
    boolean await(Duration limit) throws InterruptedException {
        if (service == null) {
            TimeUnit.NANOSECONDS.sleep(limit.toNanos());
            return false;
        }
        long deadline = System.nanoTime() + limit.toNanos();
        for (long left = limit.toNanos(); left > 0; left = deadline - System.nanoTime()) {
            WatchKey key = service.poll(left, TimeUnit.NANOSECONDS);
            if (key != null) {
                boolean matters = key.pollEvents().stream().anyMatch(FolderEvents::matters);
                key.reset();
                if (matters) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void close() {
        try {
            if (service != null) {
                service.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<WatchKey> register(Path folder) {
        try {
            return service == null
                    ? Optional.empty()
                    : Optional.of(folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY));
        } catch (IOException goneOrOutOfWatches) {
            return Optional.empty();
        }
    }

    /** Any name that comes or goes may be a folder. Writes to other files, such as a log in the root, are noise. */
    private static boolean matters(WatchEvent<?> event) {
        return !event.kind().equals(ENTRY_MODIFY) || Project.isInput(String.valueOf(event.context()));
    }
}
