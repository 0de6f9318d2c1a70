package carrier.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DotEnvTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = new Folder(temporary);
    }

    static Stream<Arguments> values() {
        return Stream.of(
                arguments("A=plain", "plain"),
                arguments("\uFEFFA=x\r\nB=y\r\n", "x"),
                arguments("B=y\n\uFEFFA=x", "x"),
                arguments("B=y\rA=x\r", "x"),
                arguments("# note\n\n  export A = two words \t\n", "two words"),
                arguments("A\u00A0=\u00A0x\u00A0", "x"),
                arguments("A=", ""),
                arguments("A= # nothing", ""),
                arguments("A=#fff", "#fff"),
                arguments("A=p#q=r== # why", "p#q=r=="),
                arguments("A=it's $HOME\\n", "it's $HOME\\n"),
                arguments("A=\" a # b \" # why", " a # b "),
                arguments("A='say \"\\n\"'", "say \"\\n\""),
                arguments("A=\"1\\n2 \\\"q\\\" \\\\ \\$ \\d\"", "1\n2 \"q\" \\ $ \\d"),
                arguments("A=\"first\r\n# second\r\nB=third\"\r\n", "first\n# second\nB=third"),
                arguments("A=old\nA=новый 🔑", "новый 🔑"));
    }

    @ParameterizedTest
    @MethodSource("values")
    void readsAValue(String file, String value) {
        assertThat(folder.write(".env", file).project().read().dotEnv()).containsEntry("A", value);
    }

    @Test
    void aLongRunOfSpacesIsReadOnce() {
        String value = "a" + " ".repeat(500_000) + "b";

        assertThat(folder.write(".env", "A= " + value + " # why")
                        .project()
                        .read()
                        .dotEnv())
                .containsEntry("A", value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"s3cret", "A: s3cret", "=s3cret", "A B=s3cret", "A=\"s3cret", "A='s3'cret", "A=“s3cret”"})
    void namesABadLineWithoutShowingIt(String line) {
        folder.write(".env", "OK=\"1\r\n2\"\r\n" + line + "\r\nNEXT=1\r\n");
        assertThatThrownBy(() -> environment(Map.of(), false))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("Line 3 of .env")
                .hasMessageNotContaining("s3");
    }

    @Test
    void namesAnotherEncoding() {
        folder.write(".env", "A=1".getBytes(StandardCharsets.UTF_16));
        assertThatThrownBy(() -> environment(Map.of(), false)).hasMessageContainingAll(".env", "UTF-16", "UTF-8");
    }

    @Test
    void fillsOnlyUnsetVariables() {
        folder.write(".env", "A=file\nB=file\nC=file");
        Environment environment = environment(Map.of("A", "process", "B", ""), false);
        assertThat(Stream.of("A", "B", "C", "D").map(environment::get)).containsExactly("process", "", "file", null);
    }

    @Test
    void productionDoesNotReadIt() {
        folder.write(".env", "A=file\nnot a variable");
        assertThat(environment(Map.of(), true).get("A")).isNull();
        assertThat(environment(Map.of("CARRIER_ENV", "production"), false).get("A"))
                .isNull();
    }

    @Test
    void itCannotChooseProduction() {
        folder.write(".env", "CARRIER_ENV=production");
        assertThatThrownBy(() -> environment(Map.of(), false)).hasMessageContaining("--production");
    }

    @Test
    void aFolderOfThatNameIsNotRead() {
        assertThat(folder.write(".env/pyvenv.cfg", "").project().read().dotEnv())
                .isEmpty();
    }

    private Environment environment(Map<String, String> variables, boolean production) {
        return Surroundings.of(variables::get, production)
                .environment(folder.project().read());
    }
}
