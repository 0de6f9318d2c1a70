package carrier.cli;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.format.Formatter;
import carrier.project.Project;
import carrier.project.Rewrite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier fmt}. A file that cannot be formatted does not stop the others. */
@Command(name = "fmt", description = "Format sources and tests in the one style.")
final class FmtCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Option(names = "--check", description = "Name the files that are not formatted, and change nothing.")
    private boolean check;

    @Override
    public Integer call() {
        Project project = path.find();
        Diagnostics diagnostics = new Diagnostics();
        boolean allInStyle = true;
        for (Source source : project.read().withTests().sourcesAt(path.path(), diagnostics)) {
            String text = Formatter.format(source, diagnostics);
            if (text == null || text.equals(source.text())) {
                continue;
            }
            if (check) {
                terminal().result(source.path() + " is not formatted; run `carrier fmt`.");
                allInStyle = false;
            } else {
                allInStyle &= rewrite(project, source, text);
            }
        }
        if (diagnostics.hasErrors()) {
            terminal().notice(Renderer.render(diagnostics.all()));
        }
        return allInStyle && !diagnostics.hasErrors() ? 0 : CarrierCommand.FAULT;
    }

    private boolean rewrite(Project project, Source source, String text) {
        try {
            Rewrite.apply(
                    project,
                    source,
                    new Source(source.path(), text),
                    () -> new Refusal(source.path() + " was saved meanwhile; run `carrier fmt` again."));
        } catch (Refusal unwritten) {
            terminal().notice(String.valueOf(unwritten.getMessage()));
            return false;
        }
        terminal().result("Formatted " + source.path());
        return true;
    }
}
