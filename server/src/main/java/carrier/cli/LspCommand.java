package carrier.cli;

import carrier.lsp.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code carrier lsp}. */
@Command(name = "lsp", description = "Be an editor's language server, on standard input and output.")
final class LspCommand extends Subcommand {
    @Option(names = "--stdio", description = "Changes nothing; editors pass it.")
    boolean stdio;

    @Override
    public Integer call() {
        // Whatever else prints must not land between the protocol's messages.
        System.setOut(terminal().err());
        return Server.serve(terminal().in(), terminal().out());
    }
}
