package carrier.cli;

import carrier.diagram.Diagrams;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code carrier diagram}. */
@Command(name = "diagram", description = "Print Mermaid diagrams of the models and protocols, as Markdown.")
final class DiagramCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Override
    public Integer call() {
        String markdown = Diagrams.markdown(load(path.find()).program());
        if (markdown.isEmpty()) {
            terminal().notice("There is nothing to draw: the program has no model and no protocol.");
        } else {
            terminal().result(markdown);
        }
        return 0;
    }
}
