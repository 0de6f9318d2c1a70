package carrier.cli;

import carrier.diagnostic.Suggestions;
import carrier.eval.Environment;
import carrier.project.Bundle;
import carrier.project.Surroundings;
import carrier.reload.Faults;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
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
        synopsisSubcommandLabel = "COMMAND")
final class CarrierCommand {
    /** The exit code for a fault in the program or its surroundings. */
    static final int FAULT = 1;

    /** By their names, in the order of the help. */
    private static final List<Map.Entry<String, Class<?>>> COMMANDS = List.of(
            Map.entry("new", NewCommand.class),
            Map.entry("serve", ServeCommand.class),
            Map.entry("run", RunCommand.class),
            Map.entry("check", CheckCommand.class),
            Map.entry("test", TestCommand.class),
            Map.entry("fmt", FmtCommand.class),
            Map.entry("generate", GenerateCommand.class),
            Map.entry("lsp", LspCommand.class),
            Map.entry("guide", GuideCommand.class),
            Map.entry("build", BuildCommand.class),
            Map.entry("openapi", OpenApiCommand.class),
            Map.entry("diagram", DiagramCommand.class),
            Map.entry("migrate", MigrateCommand.class),
            Map.entry("jobs", JobsCommand.class),
            Map.entry("token", TokenCommand.class),
            Map.entry("user", UserCommand.class));

    /** Those that a built jar has. */
    private static final List<String> OPERATORS_COMMANDS =
            List.of("serve", "openapi", "migrate", "jobs", "token", "user");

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
            Bundle.requireReadableJar();
            arguments.forEach(argument -> ProcessText.requireReadable("The argument `" + argument + "`", argument));
            List<String> words = withImpliedCommand(arguments);
            return commandLine(words.isEmpty() ? "" : words.get(0)).execute(words.toArray(String[]::new));
        } catch (RuntimeException | Error failure) {
            return report(failure);
        }
    }

    Terminal terminal() {
        return terminal;
    }

    Surroundings surroundings(boolean productionFlag) {
        return Surroundings.of(variables, productionFlag || Bundle.isPresent());
    }

    /** A built jar serves unless it is told to do something else. */
    private static List<String> withImpliedCommand(List<String> arguments) {
        boolean implied =
                Bundle.isPresent() && (arguments.isEmpty() || arguments.get(0).matches("--(?!help$|version$).+"));
        return implied ? Stream.concat(Stream.of("serve"), arguments.stream()).toList() : arguments;
    }

    /** Picocli reads each command that it is given by reflection, so it gets only the one that is named, if one is. */
    private CommandLine commandLine(String firstWord) {
        CommandLine commandLine = new CommandLine(this);
        List<Map.Entry<String, Class<?>>> commands = COMMANDS.stream()
                .filter(command -> !Bundle.isPresent() || OPERATORS_COMMANDS.contains(command.getKey()))
                .toList();
        boolean named = commands.stream().anyMatch(command -> command.getKey().equals(firstWord));
        for (Map.Entry<String, Class<?>> command : commands) {
            if (!named || command.getKey().equals(firstWord)) {
                commandLine.addSubcommand(command.getValue());
            }
        }
        commandLine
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
