package carrier.cli;

import picocli.CommandLine.Command;

/** {@code carrier migrate}, which only groups its commands. */
@Command(
        name = "migrate",
        description = "Write, run and list migration files.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {MigrateGenerateCommand.class, MigrateUpCommand.class, MigrateStatusCommand.class})
final class MigrateCommand {}
