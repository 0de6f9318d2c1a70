package carrier.cli;

import carrier.diagnostic.Refusal;
import java.io.Console;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A command's streams. Results go to {@code out} and everything else to {@code err}. */
record Terminal(
        InputStream in,
        PrintStream out,
        PrintStream err,
        @Nullable Console console) {
    void result(String line) {
        result((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** A stream swallows its failures, and a document that a full disk cut short must not pass for a success. */
    void result(byte[] bytes) {
        out.writeBytes(bytes);
        if (out.checkError()) {
            throw new Refusal("The result could not be written to standard output; check where it leads.");
        }
    }

    void warn(String sentence) {
        notice("warning: " + sentence);
    }

    void notice(String text) {
        err.println(text);
    }
}
