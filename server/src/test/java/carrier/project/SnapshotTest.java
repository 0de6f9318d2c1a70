package carrier.project;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Span;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotTest {
    private static final String TEXT = "service A {}\r\n// café\r\n";

    private final List<String> checked = new ArrayList<>();
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = new Folder(temporary);
    }

    @Test
    void readsUtf8WithOrWithoutAMark() {
        folder.write("a.carrier", TEXT).write("b.carrier", "\uFEFF" + TEXT).write("c.carrier", "");
        assertThat(diagnostics()).noneMatch(line -> line.contains("UTF"));
        assertThat(checked).containsExactly(TEXT, TEXT, "");
    }

    @Test
    void namesTheFirstStrayByteAndStillChecksTheOtherFiles() {
        folder.write("a.carrier", TEXT.getBytes(StandardCharsets.ISO_8859_1)).write("b.carrier", TEXT);
        assertThat(diagnostics())
                .containsExactly(
                        "a.carrier:2:7 the file is not UTF-8: it has the stray byte 0xE9",
                        "b.carrier:1:1 from the checker");
        assertThat(checked).containsExactly(TEXT, TEXT);
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "UTF-32LE,true", "UTF-32BE,false"
    })
    void namesAWideEncoding(String encoding, boolean marked) {
        folder.write("a.carrier", ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(encoding)));
        assertThat(diagnostics()).containsExactly("a.carrier:1:1 the file is " + encoding + ", not UTF-8");
        assertThat(checked).containsExactly(TEXT);
    }

    @Test
    void aFileThatCannotBeReadIsTheOnlyError() throws IOException {
        folder.write("a.carrier", TEXT);
        Files.createSymbolicLink(folder.resolve("b.carrier"), Path.of("absent"));
        assertThat(diagnostics()).containsExactly("b.carrier:1:1 `b.carrier` cannot be read: no such file or folder");
    }

    /** Checks with a checker that faults every source. */
    private List<String> diagnostics() {
        Snapshot.Checked result = folder.project().read().check((sources, diagnostics) -> {
            sources.forEach(source -> {
                checked.add(source.text());
                diagnostics.error("any", new Span(source, 0, 0), "from the checker", null);
            });
            return null;
        });
        return result.diagnostics().stream()
                .map(diagnostic -> diagnostic.span() + " " + diagnostic.message())
                .toList();
    }
}
