package carrier.lsp;

import carrier.check.Checker;
import carrier.http.Language;
import carrier.project.Project;
import carrier.syntax.parse.Parses;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The open documents and their projects. Any thread may use it. */
final class Workspace {
    private final Checker checker = Language.checker();
    private final List<Path> folders = new java.util.concurrent.CopyOnWriteArrayList<>();
    private final Map<String, Document> documents = new ConcurrentHashMap<>();
    private final Map<Path, Project> projects = new ConcurrentHashMap<>();
    private final Map<Project, Parses> parses = new ConcurrentHashMap<>();

    void addFolder(String uri) {
        Optional.ofNullable(Document.fileAt(uri)).ifPresent(folders::add);
    }

    void put(Document document) {
        documents.put(document.uri(), document);
    }

    void close(String uri) {
        documents.remove(uri);
    }

    @Nullable
    Document find(String uri) {
        return documents.get(uri);
    }

    List<Document> documents() {
        return List.copyOf(documents.values());
    }

    Project projectOf(Document document) {
        Path path = document.path();
        return document.isFile()
                ? projects.computeIfAbsent(path, this::locate)
                : new Project(Objects.requireNonNull(path.getParent()), path);
    }

    /** With no {@code carrier.toml}, only the editor's folder shows that a file deep in {@code src/} has company. */
    private Project locate(Path file) {
        Project project = Project.holding(file);
        return !project.sources().equals(file)
                ? project
                : folders.stream()
                        .map(folder -> new Project(folder, folder.resolve("src")))
                        .filter(whole -> project.root().startsWith(whole.sources())
                                && !Files.exists(project.root().resolve("carrier.toml")))
                        .findFirst()
                        .orElse(project);
    }

    /** A file that came or went may have moved the bounds of a project. */
    void forgetLayout() {
        projects.clear();
    }

    void keepOnly(Set<Project> inUse) {
        parses.keySet().retainAll(inUse);
    }

    /** A project as it is on disk now, under those of these documents that are its own. */
    Draft draft(Project project, List<Document> open) {
        List<Document> own = open.stream()
                .filter(document -> projectOf(document).equals(project))
                .toList();
        return new Draft(project, own, parses.computeIfAbsent(project, key -> new Parses()), checker);
    }
}
