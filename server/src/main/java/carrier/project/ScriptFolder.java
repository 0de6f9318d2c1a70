package carrier.project;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** A folder in a project's root whose files are for the database. Its subfolders and hidden files are left alone. */
enum ScriptFolder {
    SQL("sql", ".*\\.sql"),
    MIGRATIONS("migrations", ".*\\.(sql|json)");

    private final String folderName;
    private final String fileNames;

    ScriptFolder(String folderName, String fileNames) {
        this.folderName = folderName;
        this.fileNames = fileNames;
    }

    boolean takes(String fileName) {
        return !fileName.startsWith(".") && fileName.toLowerCase(Locale.ROOT).matches(fileNames);
    }

    /** Those of a project's files that are its own. */
    List<ProjectFile> among(List<ProjectFile> files) {
        String prefix = folderName + "/";
        return files.stream()
                .filter(file ->
                        file.path().startsWith(prefix) && takes(file.path().substring(prefix.length())))
                .toList();
    }

    /** Its files in the order of their names. A folder that cannot be listed stands for them, as an unreadable file. */
    List<ProjectFile> read(Path root, Consumer<Path> beforeFolder) {
        Path folder = root.resolve(folderName);
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        beforeFolder.accept(folder);
        List<ProjectFile> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(
                folder, entry -> takes(FileNames.nameOf(entry)) && !Files.isDirectory(entry))) {
            entries.forEach(entry -> files.add(ProjectFile.read(root, entry)));
        } catch (NoSuchFileException deletedMeanwhile) {
            return List.of();
        } catch (IOException | DirectoryIteratorException unreadable) {
            return List.of(ProjectFile.read(root, folder));
        }
        files.sort(Comparator.comparing(ProjectFile::path));
        return files;
    }
}
