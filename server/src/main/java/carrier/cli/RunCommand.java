package carrier.cli;

import picocli.CommandLine.Command;

/** {@code carrier run}. */
@Command(
        name = "run",
        aliases = {},
        description = "Serve with no reloading.")
final class RunCommand extends ServeCommand {
    @Override
    boolean watches() {
        return false;
    }
}
