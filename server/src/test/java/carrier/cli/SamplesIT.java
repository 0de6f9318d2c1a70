package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Serves a copy of each sample with the jar, and makes the calls that docs/samples.md prints. */
@Timeout(300)
class SamplesIT {
    @TempDir
    private Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"hello", "inventory", "booking", "conduit", "approvals", "saas"})
    void aSampleAnswersAsDocumented(String sample) throws Exception {
        followTheManual(sample, "");
    }

    @Test
    void theDirectoryAnswersAsDocumentedBesideItsRegister() throws Exception {
        try (TestService register = Samples.start("doctor-directory/register")) {
            followTheManual("doctor-directory", "export REGISTER_URL=http://127.0.0.1:" + register.port());
        }
    }

    private void followTheManual(String sample, String setUp) throws IOException, InterruptedException {
        String calls = callsOf(sample);
        String serve = "mkdir -p samples/%s && cp -R '%s'/* samples/%1$s && carrier serve samples/%1$s --port 0"
                .formatted(sample, Samples.folder(sample));
        try (Jar server = new Jar(scratch, setUp + "\n" + serve);
                Jar shell =
                        new Jar(scratch, calls.replace("./carrier", "carrier").replace(":3000", ":" + server.port()))) {
            assertThat(shell.exitCode()).as(shell.err()).isZero();
            assertThat(shell.out()).isNotEmpty();
            new Transcript(calls).assertPrinted(shell.out());
            assertThat(server.err() + shell.err()).doesNotContain("warning");
        }
    }

    private static String callsOf(String sample) throws IOException {
        Matcher section = Pattern.compile("serve samples/" + sample + "\n```\n\n```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Jar.CHECKOUT.resolve("docs/samples.md")));
        assertThat(section.find()).as("the calls of " + sample).isTrue();
        return section.group(1);
    }
}
