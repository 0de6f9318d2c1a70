package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.project.Folder;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class GuideCommandTest {
    @Test
    void theExamplesMakeOneProgramThatPassesItsTests(@TempDir Path root) {
        String examples = Pattern.compile("(?ms)^```carrier\\n(.*?)^```")
                .matcher(run("guide").succeeds())
                .results()
                .map(example -> example.group(1))
                .collect(Collectors.joining("\n"));
        new Folder(root).write("src/main.carrier", examples);
        long tests = examples.lines().filter(line -> line.startsWith("test ")).count();

        Invocation outcome = run("test", root.toString());

        assertThat(outcome.out()).as(outcome.err()).contains("\n" + tests + " passed, 0 failed");
        assertThat(outcome.err().lines().filter(line -> line.startsWith("warning[")))
                .as(outcome.err())
                .singleElement()
                .asString()
                .startsWith("warning[slot]");
    }

    @Test
    void aNewProjectPointsAgentsToIt(@TempDir Path root) {
        run("new", root.toString()).succeeds();
        assertThat(root.resolve("AGENTS.md")).content().contains("`carrier guide`");
    }

    private static Invocation run(String... arguments) {
        return Invocation.of(Map.of("JWT_SECRET", "a secret of thirty-two characters"), "", arguments);
    }
}
