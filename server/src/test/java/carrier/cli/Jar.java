package carrier.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built jar as a process, in a 128 MiB heap and a POSIX locale, as a bare container would run it. */
final class Jar implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("on http://127\\.0\\.0\\.1:(\\d+)");

    /** The checkout, found from the folder of the server module or from its own. */
    static final Path CHECKOUT =
            Path.of(Files.isDirectory(Path.of("samples")) ? "." : "..").toAbsolutePath();

    private final Process process;
    private final Path out;
    private final Path err;

    /** Runs a line of shell, in which {@code carrier} is the jar. The script is a file, so its UTF-8 arrives unharmed. */
    Jar(Path scratch, String line) throws IOException {
        out = Files.createTempFile(scratch, "out", ".txt");
        err = Files.createTempFile(scratch, "err", ".txt");
        Path script = Files.writeString(Files.createTempFile(scratch, "run", ".sh"), """
                carrier() { exec "$JAVA" -Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar "$JAR" "$@"; }
                """ + line);
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", script.toString())
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> variables = builder.environment();
        variables.keySet().retainAll(List.of("PATH", "HOME"));
        variables.put(
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
        variables.put("JAR", CHECKOUT.resolve("target/carrier.jar").normalize().toString());
        process = builder.start();
        process.getOutputStream().close();
    }

    /** Waits until the server says where it listens. */
    int port() throws IOException, InterruptedException {
        while (true) {
            boolean alive = process.isAlive();
            Matcher listening = LISTENING.matcher(out());
            if (listening.find()) {
                return Integer.parseInt(listening.group(1));
            }
            if (!alive) {
                throw new AssertionError("The server ended: " + err());
            }
            Thread.sleep(20);
        }
    }

    int exitCode() throws InterruptedException {
        return process.waitFor();
    }

    String out() throws IOException {
        return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
    }

    String err() throws IOException {
        return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
    }

    /** Sends SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Sends a signal that Java cannot, such as STOP. */
    void signal(String name) throws IOException, InterruptedException {
        signal(process.pid(), name);
    }

    static void signal(long pid, String name) throws IOException, InterruptedException {
        new ProcessBuilder("/bin/sh", "-c", "kill -" + name + " " + pid).start().waitFor();
    }

    /** Sends SIGTERM. */
    void terminate() {
        process.destroy();
    }

    @Override
    public void close() {
        terminate();
        process.onExit().join();
    }
}
