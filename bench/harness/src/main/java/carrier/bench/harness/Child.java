package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that the run started, with those that it starts in turn. Its output goes to a file. */
final class Child implements AutoCloseable {
    private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s+(\\d+) kB");

    private final String name;
    private final Process process;
    private final Path log;
    private String stopSignal = "TERM";

    Child(String name, Process process, Path log) {
        this.name = name;
        this.process = process;
        this.log = log;
    }

    void stopWith(String signal) {
        stopSignal = signal;
    }

    void write(String input) throws IOException {
        process.getOutputStream().write(input.getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    /** Gives the process its input, waits for it to succeed, and returns its output. */
    String finish(String input) throws IOException, InterruptedException {
        try (OutputStream stream = process.getOutputStream()) {
            stream.write(input.getBytes(UTF_8));
        } catch (IOException endedEarly) {
            throw fault("did not read its input");
        }
        if (process.waitFor() != 0) {
            throw fault("ended with status " + process.exitValue());
        }
        return output();
    }

    /** Asks every so many milliseconds until the condition holds, while the process lives. */
    void await(String what, int millis, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
        while (!condition.call()) {
            if (!process.isAlive() || System.nanoTime() > deadline) {
                throw fault("did not " + what);
            }
            Thread.sleep(millis);
        }
    }

    long pid() {
        return process.pid();
    }

    long threads() throws IOException {
        try (Stream<Path> tasks = Files.list(Path.of("/proc/" + pid() + "/task"))) {
            return tasks.count();
        }
    }

    Duration cpu() {
        return family().flatMap(member -> member.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    double residentMebibytes() throws IOException {
        long kibibytes = 0;
        for (ProcessHandle member : family().toList()) {
            Matcher size = RESIDENT.matcher(Files.readString(Path.of("/proc/" + member.pid() + "/status")));
            kibibytes += size.find() ? Long.parseLong(size.group(1)) : 0;
        }
        return kibibytes / 1024.0;
    }

    Fault fault(String what) throws IOException {
        String output = output();
        return new Fault(
                name + " " + what + ". Its output ends:\n" + output.substring(Math.max(0, output.length() - 2000)));
    }

    @Override
    public void close() {
        if (!process.isAlive()) {
            return;
        }
        List<ProcessHandle> family = family().toList();
        try {
            new ProcessBuilder("sh", "-c", "kill -" + stopSignal + " " + process.pid())
                    .start()
                    .waitFor();
            process.waitFor(10, TimeUnit.SECONDS);
        } catch (IOException e) {
            System.err.println("Could not ask " + name + " to stop: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            family.forEach(ProcessHandle::destroyForcibly);
        }
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    private Stream<ProcessHandle> family() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants());
    }
}
