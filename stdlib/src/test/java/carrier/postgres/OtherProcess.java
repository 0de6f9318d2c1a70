package carrier.postgres;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A second JVM that uses the embedded server of a folder until its standard input ends. */
final class OtherProcess implements AutoCloseable {
    private final Process process;

    OtherProcess(Path dataFolder) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherProcess.class.getName(),
                        dataFolder.toString())
                .redirectError(Redirect.DISCARD)
                .start();
    }

    public static void main(String[] arguments) throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(Path.of(arguments[0]))) {
            System.out.println(TestDatabase.environmentUrl(postgres.url()));
            System.in.readAllBytes();
        }
    }

    DatabaseUrl awaitUrl() throws IOException {
        return DatabaseUrl.parse(process.inputReader(StandardCharsets.UTF_8).readLine());
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
