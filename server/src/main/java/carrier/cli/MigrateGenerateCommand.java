package carrier.cli;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.http.Language;
import carrier.project.NewFiles;
import carrier.project.Project;
import carrier.project.Snapshot;
import carrier.schema.migrations.Draft;
import java.io.Console;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code carrier migrate generate}. */
@Command(name = "generate", description = "Write the next migration file. It needs no database.")
final class MigrateGenerateCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "What follows the number in the file's name.")
    private @Nullable String name;

    @Option(names = "--allow-drop", description = "Let it drop the data of fields and models that were removed.")
    private boolean allowDrop;

    @Mixin
    private final ProjectOption projectOption = new ProjectOption();

    @Override
    public Integer call() {
        String slug = name == null ? null : slug(name);
        Project project = projectOption.find();
        if (project.bundled()) {
            throw new Refusal("A built jar writes no migration; run this in the project, and build it again.");
        }
        Snapshot.Checked checked = project.read().check(Language.checker()::check);
        Draft draft =
                new Draft(checked.require(terminal()::notice), checked.scripts().migrations());
        Console console = terminal().console();
        if (console != null) {
            draft.askAboutRenames(question -> confirms(console, question));
        }
        List<Source> files = draft.files(slug, allowDrop);
        NewFiles.write(project, files);
        files.forEach(file -> terminal().result("Wrote " + file.path()));
        if (files.isEmpty()) {
            terminal().result("No change: nothing was written.");
        }
        return 0;
    }

    /** The name is on record in every database, so it must be spelled the same on every file system. */
    private String slug(String text) {
        if (!text.matches("[A-Za-z0-9 _.-]{1,100}") || text.isBlank()) {
            throw wrongCall("NAME takes up to 100 of the letters a to z, digits, spaces, `_`, `-` and `.`.");
        }
        return text.strip().replaceAll(" +", "_");
    }

    private static boolean confirms(Console console, String question) {
        while (true) {
            String line = console.readLine("%s [y/n] ", question);
            if (line == null) {
                throw new Refusal("The question was not answered, so nothing was written.");
            }
            String answer = line.strip().toLowerCase(Locale.ROOT);
            if (answer.matches("y|yes|n|no")) {
                return answer.startsWith("y");
            }
        }
    }
}
