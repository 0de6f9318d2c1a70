package carrier.cli;

import carrier.diagnostic.Suggestions;
import carrier.eval.Environment;
import carrier.project.Surroundings;
import carrier.reload.Faults;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. It gives the others their surroundings, and turns whatever they throw into a message and a code. */
@Command(
        name = "carrier",
        description = "Checks and serves API services that are written in Carrier.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            NewCommand.class,
            ServeCommand.class,
            RunCommand.class,
            CheckCommand.class,
            OpenApiCommand.class,
            MigrateCommand.class,
            JobsCommand.class,
            TokenCommand.class,
            UserCommand.class
        })
final class CarrierCommand {
    /** The exit code for a fault in the program or its surroundings. */
    static final int FAULT = 1;

    private final Terminal terminal;
    private final Environment variables;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show Carrier's version.")
    boolean version;

    CarrierCommand(Terminal terminal, Environment variables) {
        this.terminal = terminal;
        this.variables = variables;
    }

    /** Runs one command line, and gives the exit code. */
    int run(List<String> arguments) {
        try {
            arguments.forEach(argument -> ProcessText.requireReadable("The argument `" + argument + "`", argument));
            return commandLine().execute(arguments.toArray(String[]::new));
        } catch (RuntimeException | Error failure) {
            return report(failure);
        }
    }

    Terminal terminal() {
        return terminal;
    }

    Surroundings surroundings(boolean productionFlag) {
        return Surroundings.of(variables, productionFlag);
    }

    private CommandLine commandLine() {
        CommandLine commandLine = new CommandLine(this)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((wrong, arguments) -> reportWrongCall(wrong))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
        String release = Main.class.getPackage().getImplementationVersion();
        commandLine.getCommandSpec().version("carrier " + Objects.requireNonNullElse(release, "(unpackaged)"));
        return commandLine;
    }

    private int reportWrongCall(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        if (command.getSubcommands().isEmpty() || wrong instanceof UnmatchedArgumentException) {
            String name = command.getCommandSpec().qualifiedName();
            terminal.notice(complaint(wrong) + "\nSee `" + name + " --help`.");
        } else {
            command.usage(command.getErr());
        }
        return ExitCode.USAGE;
    }

    private static String complaint(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        if (wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && !command.getSubcommands().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            return "There is no command `" + word + "`; "
                    + Suggestions.help(word, command.getSubcommands().keySet(), "the commands are");
        }
        return String.valueOf(wrong.getMessage());
    }

    private int report(Throwable failure) {
        terminal.notice(Faults.explain(failure));
        return FAULT;
    }
}
