package carrier.project;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;

/** One search for a project's sources. Links are followed, and what can be reached in two ways is found once. */
final class SourceWalk {
    private final Project project;
    private final Consumer<Path> beforeFolder;
    private final Set<Path> seen = new HashSet<>();
    private final List<Path> found = new ArrayList<>();

    /** Links wait until the rest is done, so that a file keeps its own name and not that of a link to it. */
    private final Queue<Path> links = new ArrayDeque<>();

    SourceWalk(Project project, Consumer<Path> beforeFolder) {
        this.project = project;
        this.beforeFolder = beforeFolder;
    }

    /** The sources in the order of their paths, with any folder that cannot be listed and so may hide some. */
    List<Path> find() {
        Path start = project.sources();
        if (Files.isRegularFile(start)) {
            beforeFolder.accept(Objects.requireNonNull(start.getParent()));
            return List.of(start);
        }
        if (Files.isDirectory(start)) {
            visit(start);
        }
        while (!links.isEmpty()) {
            visit(links.remove());
        }
        found.sort(Comparator.comparing(FileNames::show));
        return found;
    }

    private void visit(Path path) {
        if (Files.isDirectory(path)) {
            if (!isForeign(path) && isNew(path)) {
                list(path);
            }
        } else if (Project.isSource(FileNames.nameOf(path)) && isNew(path)) {
            found.add(path);
        }
    }

    private void list(Path folder) {
        beforeFolder.accept(folder);
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, SourceWalk::isVisible)) {
            stream.forEach(entries::add);
        } catch (NoSuchFileException deletedMeanwhile) {
            return;
        } catch (IOException | DirectoryIteratorException unreadable) {
            found.add(folder);
        }
        entries.sort(null);
        for (Path entry : entries) {
            if (Files.isSymbolicLink(entry)) {
                links.add(entry);
            } else {
                visit(entry);
            }
        }
    }

    private static boolean isVisible(Path entry) {
        return !FileNames.nameOf(entry).startsWith(".");
    }

    /** Whether a folder belongs to a package manager, to the tests or to another project. */
    private boolean isForeign(Path folder) {
        return !folder.equals(project.sources())
                && (folder.endsWith("node_modules") || folder.equals(project.tests()) || Project.isConfigured(folder));
    }

    private boolean isNew(Path path) {
        try {
            return seen.add(path.toRealPath());
        } catch (IOException brokenLink) {
            return seen.add(path);
        }
    }
}
