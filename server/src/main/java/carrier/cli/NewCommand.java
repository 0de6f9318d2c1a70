package carrier.cli;

import carrier.project.FileNames;
import carrier.project.Scaffold;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code carrier new}. */
@Command(name = "new", description = "Make a small working project.")
final class NewCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The project's folder, which must be new or empty.")
    private String name = "";

    @Override
    public Integer call() {
        if (name.isBlank()) {
            throw wrongCall("NAME must not be blank.");
        }
        Path folder = FileNames.parse(name);
        Scaffold.create(folder);
        String place = name.startsWith("-") ? "./" + name : name;
        terminal()
                .result("Created " + FileNames.show(folder) + ". To serve it:\n\n  cd " + quoted(place) + "\n  "
                        + launcher() + " serve");
        return 0;
    }

    /** How to run Carrier from any folder, for someone who may have only the jar. */
    private static String launcher() {
        String classPath = System.getProperty("java.class.path");
        boolean isOneJar = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        return isOneJar ? "java -jar " + quoted(FileNames.show(FileNames.parse(classPath))) : "carrier";
    }

    private static String quoted(String word) {
        return word.matches("[\\pL\\pN_./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
