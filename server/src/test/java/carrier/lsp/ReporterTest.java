package carrier.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReporterTest {
    @TempDir
    private Path root;

    private final Workspace workspace = new Workspace();
    private final Map<String, List<String>> shown = new ConcurrentHashMap<>();
    private final Reporter reporter = new Reporter(
            workspace,
            report -> shown.put(
                    report.getUri(),
                    report.getDiagnostics().stream()
                            .map(found -> found.getCode().getLeft())
                            .toList()));

    @AfterEach
    void stop() {
        reporter.close();
    }

    private String save(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return Files.writeString(root.resolve(path), text).toUri().toString();
    }

    private void await(String uri, String... codes) throws InterruptedException {
        reporter.diskChanged();
        while (!List.of(codes).equals(shown.get(uri))) {
            Thread.sleep(5);
        }
    }

    @Test
    void diagnosticsFollowEditsAndTheDiskInEachProject() throws Exception {
        String main = save("a b+/src/main.carrier", "service A {}\nfn _f() -> Int { return g() }");
        String other = save("other/src/main.carrier", "service B {}\nfn _f() -> Int { return g() }");
        String unsaved = root.toUri() + "a%20b%2B/src/new.carrier";
        workspace.put(Document.of(other, Files.readString(root.resolve("other/src/main.carrier"))));
        workspace.put(Document.of(unsaved, ""));
        await(main, "unknown-name");
        workspace.put(Document.of(unsaved, "fn g() -> Int { return 1 }"));
        await(main);
        assertThat(shown.get(other)).containsExactly("unknown-name");

        save("other/src/g.carrier", "fn g() -> Int { return 1 }");
        await(other);
        Files.delete(root.resolve("other/src/g.carrier"));
        String helper = save("other/tests/g.carrier", "fn g() -> Int { return true }");
        await(helper, "type-mismatch");
        save("other/tests/g.carrier", "fn g() -> Int { return 1 }");
        await(other, "unknown-name");
        workspace.close(other);
        await(other);
    }
}
