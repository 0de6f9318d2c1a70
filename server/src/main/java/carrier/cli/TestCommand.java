package carrier.cli;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.program.Program;
import carrier.program.TestBlock;
import carrier.project.FileNames;
import carrier.project.Project;
import carrier.project.Surroundings;
import carrier.testing.JunitReport;
import carrier.testing.Outcome;
import carrier.testing.TestRun;
import carrier.testing.TextReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code carrier test}. It writes nothing into the project, and never runs as production. */
@Command(name = "test", description = "Run the tests, each on an empty database.")
final class TestCommand extends Subcommand {
    @Mixin
    private final ProjectPath path = new ProjectPath();

    @Option(names = "--filter", paramLabel = "TEXT", description = "Only the tests whose name or file contains this.")
    private @Nullable String filter;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results there as JUnit XML.")
    private @Nullable String junit;

    @Override
    public Integer call() {
        if (junit != null && (junit.isBlank() || Files.isDirectory(FileNames.parse(junit)))) {
            throw wrongCall("--junit takes the name of a file.");
        }
        long start = System.nanoTime();
        Project project = path.find();
        List<Outcome> outcomes = List.of();
        try (TestRun run = new TestRun()) {
            WithTests loaded = WithTests.check(project, true);
            Program program = loaded.checked().require(terminal()::notice);
            List<TestBlock> chosen = choose(program.tests(), project);
            if (!chosen.isEmpty()) {
                Environment environment =
                        new Surroundings(surroundings(false).variables(), false).environment(loaded.snapshot());
                outcomes = run.run(
                        program,
                        loaded.checked().scripts(),
                        environment,
                        chosen,
                        outcome -> terminal().result(TextReport.of(outcome)));
            }
        }
        terminal()
                .result(
                        outcomes.isEmpty()
                                ? "There are no tests. Write one as `test \"what it shows\" { … }` in tests/."
                                : TextReport.summary(outcomes, Duration.ofNanos(System.nanoTime() - start)));
        if (junit != null) {
            write(FileNames.parse(junit), JunitReport.render(outcomes));
        }
        return outcomes.stream().allMatch(Outcome::passed) ? 0 : CarrierCommand.FAULT;
    }

    /** A path inside {@code tests/} chooses the tests under it. */
    private List<TestBlock> choose(List<TestBlock> all, Project project) {
        Path named = path.path();
        String within = named.startsWith(project.tests()) ? FileNames.relative(project.root(), named) + "/" : "";
        String wanted = Objects.requireNonNullElse(filter, "").toLowerCase(Locale.ROOT);
        List<TestBlock> chosen = all.stream()
                .filter(test -> (test.span().source().path() + "/").startsWith(within))
                .filter(test -> Stream.of(test.name(), test.span().source().path())
                        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(wanted)))
                .toList();
        if (chosen.isEmpty() && filter != null) {
            throw new Refusal("No test has `" + filter + "` in its name or its file's.");
        }
        return chosen;
    }

    private static void write(Path file, String report) {
        try {
            Path folder = Objects.requireNonNull(file.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, report);
        } catch (IOException e) {
            throw new Refusal(
                    "Carrier cannot write " + FileNames.show(file) + " (" + FileNames.reason(e)
                            + "); give --junit a place that you can write to.",
                    e);
        }
    }
}
