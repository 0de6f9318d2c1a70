package carrier.project;

import carrier.diagnostic.Refusal;
import carrier.program.TestBlock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a project is. Both paths are absolute.
 *
 * @param sources the source folder, or the one file of a program that stands alone
 * @param bundled whether the files are those in this jar; the root then holds only the state
 */
public record Project(Path root, Path sources, boolean bundled) {
    static final String CONFIG = "carrier.toml";
    static final String DOT_ENV = ".env";
    static final String TESTS = TestBlock.FOLDER;
    private static final String EXTENSION = ".carrier";
    private static final String SRC = "src";

    public Project(Path root, Path sources) {
        this(root, sources, false);
    }

    /**
     * The project that a command is for: the one at a path, or in the working folder, or in a built jar its own.
     *
     * @throws Refusal if there is none, or a built jar is asked for another
     */
    public static Project named(@Nullable String path) {
        Path place = FileNames.parse(Objects.requireNonNullElse(path, "."));
        if (!Bundle.isPresent()) {
            return find(place);
        }
        if (path != null) {
            throw new Refusal("This jar runs only the program that was built into it; leave out `" + path + "`.");
        }
        return new Project(place, place, true);
    }

    /**
     * Finds the project that an absolute path is the root of, or a part of.
     *
     * @throws Refusal if nothing is there, or a file that no project has
     */
    public static Project find(Path path) {
        if (!Files.exists(path)) {
            throw new Refusal(FileNames.show(path) + " does not exist; name a project folder or a .carrier file.");
        }
        if (Files.isDirectory(path)) {
            return ofFolder(path);
        }
        Path folder = Objects.requireNonNull(path.getParent());
        if (path.endsWith(CONFIG)) {
            return ofFolder(folder);
        }
        if (!isSource(FileNames.nameOf(path))) {
            throw new Refusal(FileNames.show(path) + " is not a source; name a project folder or a .carrier file.");
        }
        return ofFile(path, folder);
    }

    /** The project of a source at an absolute path, which need not be saved yet. */
    public static Project holding(Path file) {
        return ofFile(file, Objects.requireNonNull(file.getParent()));
    }

    /** Whether a file of this name can be part of a snapshot. */
    public static boolean isInput(String fileName) {
        return isSource(fileName)
                || Stream.of(ScriptFolder.values()).anyMatch(folder -> folder.takes(fileName))
                || fileName.equals(CONFIG)
                || fileName.equals(DOT_ENV);
    }

    /** Reads the project's files as they are now. */
    public Snapshot read() {
        return read(folder -> {});
    }

    /** Reads the project's files, and names each folder before it looks inside, so that a watcher misses nothing. */
    public Snapshot read(Consumer<Path> beforeFolder) {
        if (bundled) {
            return Bundle.read(this);
        }
        beforeFolder.accept(root);
        return new Snapshot(
                this,
                new SourceWalk(this, beforeFolder)
                        .find().stream()
                                .map(file -> ProjectFile.read(root, file))
                                .toList(),
                ScriptFolder.SQL.read(root, beforeFolder),
                ScriptFolder.MIGRATIONS.read(root, beforeFolder),
                readIfPresent(CONFIG),
                readIfPresent(DOT_ENV));
    }

    public Path tests() {
        return root.resolve(TESTS);
    }

    /** A file that stands alone has no folder of tests, and that folder may be a project of its own. */
    List<ProjectFile> readTests() {
        if (Files.isRegularFile(sources) || isConfigured(tests())) {
            return List.of();
        }
        return new SourceWalk(new Project(root, tests()), folder -> {})
                .find().stream().map(file -> ProjectFile.read(root, file)).toList();
    }

    public StateFolder state() {
        return new StateFolder(root);
    }

    /** A folder does not count: Python's virtual environments are often named {@code .env}. */
    private @Nullable ProjectFile readIfPresent(String name) {
        Path file = root.resolve(name);
        return Files.isRegularFile(file) ? ProjectFile.read(root, file) : null;
    }

    private static Project ofFolder(Path folder) {
        Path root = rootOf(folder);
        Project whole = within(root, root);
        if (folder.startsWith(whole.sources) || folder.startsWith(whole.tests())) {
            return whole;
        }
        Project named = within(root, folder);
        return named.hasSources() ? named : whole;
    }

    /** A file stands for its project if the layout shows that it has one. Loose files may be separate programs. */
    private static Project ofFile(Path file, Path folder) {
        Path root = rootOf(folder);
        Project whole = within(root, root);
        boolean laidOut = isConfigured(root) || folder.endsWith(SRC);
        return (laidOut && file.startsWith(whole.sources)) || file.startsWith(whole.tests())
                ? whole
                : new Project(root, file);
    }

    private static Project within(Path root, Path folder) {
        Project conventional = new Project(root, folder.resolve(SRC));
        return conventional.hasSources() ? conventional : new Project(root, folder);
    }

    private static Path rootOf(Path folder) {
        for (Path candidate = folder; candidate != null; candidate = candidate.getParent()) {
            if (isConfigured(candidate)) {
                return candidate;
            }
        }
        Path tested = testedBy(folder);
        if (tested != null) {
            return tested;
        }
        boolean isSourceFolder = folder.endsWith(SRC) && !Files.isDirectory(folder.resolve(SRC));
        return isSourceFolder ? Objects.requireNonNull(folder.getParent()) : folder;
    }

    /** The root of the project with a {@code src/} whose tests a folder holds, unless it has a {@code src/} itself. */
    private static @Nullable Path testedBy(Path folder) {
        for (Path inner = folder;
                inner.getParent() != null && !Files.isDirectory(inner.resolve(SRC));
                inner = inner.getParent()) {
            if (inner.endsWith(TESTS) && new Project(inner.getParent(), inner.resolveSibling(SRC)).hasSources()) {
                return inner.getParent();
            }
        }
        return null;
    }

    static boolean isSource(String fileName) {
        return fileName.toLowerCase(Locale.ROOT).endsWith(EXTENSION);
    }

    static boolean isConfigured(Path folder) {
        return Files.isRegularFile(folder.resolve(CONFIG));
    }

    private boolean hasSources() {
        return !new SourceWalk(this, folder -> {}).find().isEmpty();
    }
}
