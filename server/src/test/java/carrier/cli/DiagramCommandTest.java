package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DiagramCommandTest {
    @Test
    void drawsRelationsAndMovesWhateverTheirNames(@TempDir Path project) throws IOException {
        assertThat(diagram(project, resource("program.carrier")).succeeds()).isEqualTo(resource("expected.txt"));
    }

    @ParameterizedTest
    @MethodSource("carrier.cli.TestCommandTest#samples")
    void drawsEverySampleWithNoVariable(Path sample) {
        assertThat(diagram(sample).succeeds())
                .startsWith("## Models\n\n```mermaid\nerDiagram\n")
                .endsWith("\n```\n");
    }

    @Test
    void saysSoWhenThereIsNothingToDraw(@TempDir Path project) throws IOException {
        assertThat(diagram(project, "service Empty {}"))
                .isEqualTo(
                        new Invocation(0, "", "There is nothing to draw: the program has no model and no protocol.\n"));
    }

    @Test
    void drawsNothingOfAProgramWithErrors(@TempDir Path project) throws IOException {
        Invocation refused = diagram(project, "service Shop {}  model Book { id: UUID  title: Strng }");

        assertThat(refused.code()).isEqualTo(1);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("`Strng`");
    }

    private static Invocation diagram(Path project, String program) throws IOException {
        Files.writeString(Files.createDirectory(project.resolve("src")).resolve("main.carrier"), program);
        return diagram(project);
    }

    private static Invocation diagram(Path project) {
        return Invocation.of(Map.of(), "", "diagram", project.toString());
    }

    private static String resource(String name) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(DiagramCommandTest.class.getResourceAsStream("/diagram/" + name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
