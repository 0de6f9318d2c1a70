package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.project.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md as its reader does: saves each file, runs each command, and compares what it prints. */
@Timeout(300)
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```");
    private static final Pattern SERVES = Pattern.compile("(?m)^(?:carrier serve|java -jar (\\S+))\\n\\z");

    @TempDir
    private Path scratch;

    /** The reader's first terminal. */
    private @Nullable Jar server;

    private int port;

    /** The functions that the reader has defined in the second terminal. Its variables and folder are kept in a file. */
    private final StringBuilder functions = new StringBuilder();

    @Test
    void everyStepDoesWhatThePageSays() throws Exception {
        Files.writeString(scratch.resolve("terminal"), "");
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(Jar.CHECKOUT.resolve("docs/tutorial.md")))
                .results()
                .toList();
        assertThat(blocks).extracting(block -> block.group(1)).containsOnly("carrier", "sh");
        for (MatchResult block : blocks) {
            String text = block.group(2);
            Matcher serves = SERVES.matcher(text);
            if (block.group(1).equals("carrier")) {
                save(text);
            } else if (serves.find()) {
                String command = serves.group(1) == null ? "carrier serve" : "JAR=" + serves.group(1) + "; carrier";
                serve(text.substring(0, serves.start()) + command);
            } else {
                type(text);
            }
        }
        assertThat(scratch.resolve("live/.carrier/data")).isDirectory();
    }

    @AfterEach
    void stopServer() throws IOException {
        if (server != null) {
            server.close();
            assertThat(server.err()).doesNotContain("warning", "error");
        }
    }

    private void save(String source) throws IOException, InterruptedException {
        String path = source.substring("// ".length(), source.indexOf('\n'));
        int reported = server == null ? 0 : server.err().length();
        new Folder(scratch.resolve("helpdesk")).write(path, source);
        if (server != null && path.startsWith("src/")) {
            while (!server.err().substring(reported).contains("eloaded")) {
                Thread.sleep(20);
            }
            assertThat(server.err().substring(reported)).startsWith("Reloaded");
        }
    }

    private void serve(String commands) throws IOException, InterruptedException {
        stopServer();
        server = new Jar(scratch, "set -e; cd helpdesk\n" + commands + " --port 0");
        port = server.port();
    }

    private void type(String commands) throws IOException, InterruptedException {
        // `carrier` replaces its shell, so each call gets one of its own.
        String typed =
                (functions + commands).replaceAll("(?m)^carrier .*", "($0)").replace(":3000", ":" + port);
        String script = """
                terminal=$PWD/terminal; . "$terminal"; set -ae
                %s
                { export -p; echo "cd '$PWD'"; } > "$terminal"
                """.formatted(typed);
        try (Jar shell = new Jar(scratch, script)) {
            assertThat(shell.exitCode()).as(shell.out() + shell.err()).isZero();
            assertThat(shell.err()).isEmpty();
            new Transcript(commands).assertPrinted(shell.out());
        }
        commands.lines().filter(line -> line.matches("\\w+\\(\\) .*")).forEach(line -> functions.append(line + "\n"));
    }
}
