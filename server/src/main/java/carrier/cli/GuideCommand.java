package carrier.cli;

import carrier.generate.Guide;
import picocli.CommandLine.Command;

/** {@code carrier guide}. */
@Command(name = "guide", description = "Print the authoring guide: the whole language in one text.")
final class GuideCommand extends Subcommand {
    @Override
    public Integer call() {
        terminal().result(Guide.text().stripTrailing());
        return 0;
    }
}
