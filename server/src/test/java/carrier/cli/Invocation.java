package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** One command line, run in this JVM. */
record Invocation(int code, String out, String err) {
    static Invocation of(Map<String, String> variables, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                null);
        int code = new CarrierCommand(terminal, variables::get).run(List.of(arguments));
        return new Invocation(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    String succeeds() {
        assertThat(code).as(out + err).isZero();
        assertThat(err).isEmpty();
        return out;
    }

    void stopsWithOneLine(String... words) {
        assertThat(code).as(err).isEqualTo(1);
        assertThat(out).isEmpty();
        assertThat(err).hasLineCount(1).contains(words);
    }
}
