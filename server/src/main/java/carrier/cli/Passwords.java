package carrier.cli;

import carrier.diagnostic.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Gets a new password, which is never an argument because other users of the machine can read those. */
final class Passwords {
    private static final int MOST_BYTES = 4096;

    private Passwords() {}

    /** Asks twice and without echo at a terminal; else takes the first line of the input. */
    static String read(Terminal terminal) {
        Console console = terminal.console();
        String password = console == null ? firstLine(terminal.in()) : ask(console);
        if (password.isEmpty()) {
            throw new Refusal("No password was given; type one, or send it as the first line of standard input.");
        }
        return password;
    }

    private static String ask(Console console) {
        String password = prompt(console, "Password: ");
        ProcessText.requireReadable("The password", password);
        if (!password.isEmpty() && !password.equals(prompt(console, "Again: "))) {
            throw new Refusal("The two passwords differ; try again.");
        }
        return password;
    }

    private static String prompt(Console console, String question) {
        char[] answer = console.readPassword("%s", question);
        return answer == null ? "" : new String(answer);
    }

    private static String firstLine(InputStream input) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = input.read(); next >= 0 && next != '\n'; next = input.read()) {
                if (next == 0 || line.size() == MOST_BYTES) {
                    throw new CharacterCodingException();
                }
                line.write(next);
            }
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(line.toByteArray()))
                    .toString();
            return text.replaceAll("\\A\uFEFF|\r\\z", "");
        } catch (IOException e) {
            throw new Refusal("The password on standard input must be one short line of UTF-8 text.", e);
        }
    }
}
