package carrier.reload;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.project.Folder;
import carrier.project.Project;
import carrier.project.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WatcherTest {
    private Folder folder;
    private Project project;

    @BeforeEach
    void makeProject(@TempDir Path temporary) {
        folder = new Folder(temporary).write("src/a.carrier", "one");
        project = folder.project();
    }

    @Test
    void seesAChangeOfContentAloneWhereNoEventComes() throws IOException, InterruptedException {
        Snapshot before = project.read();
        FileTime modified = Files.getLastModifiedTime(folder.resolve("src/a.carrier"));
        Files.setLastModifiedTime(folder.write("src/a.carrier", "two").resolve("src/a.carrier"), modified);
        try (Watcher watcher = new Watcher(project, new FolderEvents(null))) {
            assertThat(watcher.within(Duration.ZERO, before))
                    .isNotEqualTo(before)
                    .isEqualTo(project.read());
        }
    }

    @Test
    void otherFilesChangeNothing() throws InterruptedException {
        Snapshot before = project.read();
        try (Watcher watcher = new Watcher(project, FolderEvents.open())) {
            folder.write("serve.log", "a line").write("src/.#a.carrier", "lock").write("src/a.tmp", "draft");
            assertThat(watcher.within(Duration.ZERO, before)).isEqualTo(before);
        }
    }

    @Test
    void knowsTheMiddleOfASave() throws IOException {
        Snapshot before = folder.write("src/b.carrier", "two").project().read();
        Snapshot emptied = folder.write("src/b.carrier", "").project().read();
        Files.delete(folder.resolve("src/b.carrier"));
        Snapshot deleted = project.read();
        Snapshot saved = folder.write("src/b.carrier", "2")
                .write("src/c.carrier", "")
                .project()
                .read();
        List<Snapshot> states = List.of(emptied, deleted, saved);
        assertThat(states).map(state -> state.emptiedFileOf(before)).containsExactly(true, false, false);
        assertThat(states).map(state -> state.lostFileOf(before)).containsExactly(false, true, false);
    }
}
