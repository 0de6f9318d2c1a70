package carrier.project;

import carrier.diagnostic.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** The program that a built jar carries: a project's files, in an archive among Carrier's own. */
public final class Bundle {
    private static final String ENTRY = "META-INF/program.zip";
    /** Every entry has this time, so that the same sources give the same bytes. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final boolean PRESENT = Bundle.class.getResource("/" + ENTRY) != null;

    private Bundle() {}

    /** Whether this process was started from a built jar. */
    public static boolean isPresent() {
        return PRESENT;
    }

    /**
     * Java finds no resource of a jar whose path has "!/", and that includes a built jar's program.
     *
     * @throws Refusal if this jar is in such a place
     */
    public static void requireReadableJar() {
        if (location().getPath().contains("!/")) {
            throw new Refusal("Java cannot read a jar inside a folder whose name ends in `!`; move the jar elsewhere.");
        }
    }

    /**
     * Writes this Carrier with a project's files into the project's state folder, and gives the jar's path.
     *
     * @throws Refusal if Carrier does not run from a jar, or the folder cannot be written to
     */
    public static Path write(Project project, Snapshot snapshot, PackageInfo info) {
        Path carrier = ownJar();
        String name = "build/" + info.slug(FileNames.nameOf(project.root())) + ".jar";
        return project.state().write(name, draft -> {
            try (InputStream original = Files.newInputStream(carrier)) {
                Files.copy(original, draft);
            }
            try (FileSystem jar = FileSystems.newFileSystem(draft)) {
                Path entry = Files.write(jar.getPath(ENTRY), archive(snapshot.deployed()));
                FileTime time = FileTime.from(TIME.toInstant(ZoneOffset.UTC));
                Files.getFileAttributeView(entry, BasicFileAttributeView.class).setTimes(time, time, time);
            }
        });
    }

    static Snapshot read(Project project) {
        List<ProjectFile> files = new ArrayList<>();
        try (ZipInputStream archive =
                new ZipInputStream(Objects.requireNonNull(Bundle.class.getResourceAsStream("/" + ENTRY)))) {
            for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                files.add(new ProjectFile(
                        entry.getName(), ByteBuffer.wrap(archive.readAllBytes()), FileTime.fromMillis(0), null));
            }
        } catch (IOException e) {
            throw new Refusal("The program in this jar is damaged (" + e.getMessage() + "); build it again.", e);
        }
        return new Snapshot(
                project,
                files.stream().filter(file -> Project.isSource(file.path())).toList(),
                ScriptFolder.SQL.among(files),
                ScriptFolder.MIGRATIONS.among(files),
                files.stream()
                        .filter(file -> file.path().equals(Project.CONFIG))
                        .findAny()
                        .orElse(null),
                null);
    }

    private static byte[] archive(List<ProjectFile> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream archive = new ZipOutputStream(bytes)) {
            for (ProjectFile file : files) {
                ZipEntry entry = new ZipEntry(file.path());
                entry.setTimeLocal(TIME);
                archive.putNextEntry(entry);
                byte[] content = new byte[file.bytes().remaining()];
                file.bytes().duplicate().get(content);
                archive.write(content);
            }
        }
        return bytes.toByteArray();
    }

    private static URL location() {
        return Bundle.class.getProtectionDomain().getCodeSource().getLocation();
    }

    private static Path ownJar() {
        try {
            Path place = Path.of(location().toURI());
            if (!Files.isRegularFile(place)) {
                throw new Refusal("`build` copies Carrier's jar, so run it as `java -jar carrier.jar build`.");
            }
            return place;
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
