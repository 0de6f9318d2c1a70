package carrier.cli;

import picocli.CommandLine.Command;

/** {@code carrier user}, which only groups its commands. */
@Command(
        name = "user",
        description = "Manage the stored users.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = UserAddCommand.class)
final class UserCommand {}
