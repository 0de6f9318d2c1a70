package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FmtCommandTest {
    private static final String UNTIDY = "service   A{}";
    private static final String TIDY = "service A {}\n";

    @TempDir
    Path project;

    @BeforeEach
    void layOut() throws IOException {
        Files.createDirectory(project.resolve("src"));
        Files.createDirectory(project.resolve("tests"));
    }

    @Test
    void checkNamesTheFilesAndChangesNothing() throws IOException {
        Path source = write("src/a.carrier", UNTIDY);
        write("src/b.carrier", TIDY);
        assertThat(fmt(project, "--check"))
                .isEqualTo(new Invocation(1, "src/a.carrier is not formatted; run `carrier fmt`.\n", ""));
        assertThat(source).content().isEqualTo(UNTIDY);
    }

    @Test
    void leavesBadFilesAndFormatsTheOthers() throws IOException {
        Path broken = write("src/a.carrier", "service   A{");
        byte[] latin = "service   A{} // é".getBytes(StandardCharsets.ISO_8859_1);
        Path misencoded = Files.write(project.resolve("src/b.carrier"), latin);
        Path test = write("tests/c.carrier", UNTIDY);
        Invocation run = fmt(project);
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out()).isEqualTo("Formatted tests/c.carrier\n");
        assertThat(run.err()).contains("src/a.carrier", "is never closed", "src/b.carrier", "not UTF-8");
        assertThat(broken).content().isEqualTo("service   A{");
        assertThat(misencoded).hasBinaryContent(latin);
        assertThat(test).content().isEqualTo(TIDY);
    }

    @Test
    void formatsOnlyTheFileThatIsNamed() throws IOException {
        Path other = write("src/b.carrier", UNTIDY);
        assertThat(fmt(write("src/a.carrier", UNTIDY)).succeeds()).isEqualTo("Formatted src/a.carrier\n");
        assertThat(other).content().isEqualTo(UNTIDY);
    }

    @Test
    void keepsLinksPermissionsAndTheByteOrderMark() throws IOException {
        Path target = write("elsewhere.txt", "\uFEFF" + UNTIDY);
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-----"));
        Path link = Files.createSymbolicLink(project.resolve("src/a.carrier"), target);
        fmt(project).succeeds();
        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(target)).isEqualTo("\uFEFF" + TIDY);
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(PosixFilePermissions.fromString("rwxr-----"));
        assertThat(fmt(project, "--check").succeeds()).isEmpty();
    }

    @Test
    void theSamplesAndTheBenchmarksAreInTheStyle() throws IOException {
        for (String folder : List.of("../samples", "../bench")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                assertThat(files.filter(file -> file.toString().endsWith(".carrier") && Files.isRegularFile(file))
                                .filter(file -> !file.toString().matches(".*/(target|node_modules)/.*")))
                        .isNotEmpty()
                        .allSatisfy(file -> fmt(file, "--check").succeeds());
            }
        }
    }

    @Test
    void aNewProjectIsInTheStyle() {
        Path shop = project.resolve("shop");
        Invocation.of(Map.of(), "", "new", shop.toString()).succeeds();
        assertThat(fmt(shop, "--check").succeeds()).isEmpty();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(project.resolve(name), text);
    }

    private static Invocation fmt(Path path, String... flags) {
        return Invocation.of(
                Map.of(),
                "",
                Stream.concat(Stream.of("fmt", path.toString()), Stream.of(flags))
                        .toArray(String[]::new));
    }
}
