package carrier.cli;

import picocli.CommandLine.Command;

/** {@code carrier run}. */
@Command(
        name = "run",
        aliases = {},
        description = "Check, migrate and serve, with no reloading.")
final class RunCommand extends ServeCommand {
    @Override
    boolean watches() {
        return false;
    }
}
