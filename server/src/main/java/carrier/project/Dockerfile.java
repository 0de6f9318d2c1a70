package carrier.project;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A project's {@code Dockerfile}, which takes the built jar by its name. */
public final class Dockerfile {
    private static final Pattern JAR = Pattern.compile("(?m)^COPY .*\\.carrier/build/([a-z0-9-]+\\.jar)");

    private Dockerfile() {}

    /** After a package is renamed its old jar is still there, and an image would be built from it with no error. */
    public static Optional<String> warning(Project project, Path jar) {
        String built = FileNames.nameOf(jar);
        List<String> copied = copiedJars(project.root().resolve("Dockerfile"));
        return copied.isEmpty() || copied.contains(built)
                ? Optional.empty()
                : Optional.of("The Dockerfile copies " + copied.get(0)
                        + ", which this build did not write; change that name to " + built + ".");
    }

    private static List<String> copiedJars(Path file) {
        try {
            return JAR.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }
}
