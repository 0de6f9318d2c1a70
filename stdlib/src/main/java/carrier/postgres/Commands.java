package carrier.postgres;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the machine's programs, with none of Carrier's environment: it holds secrets, and PG variables would steer them. */
final class Commands {
    private static final String PATH = System.getenv().getOrDefault("PATH", "") + ":/usr/bin:/bin:/usr/sbin:/sbin";

    private Commands() {}

    static List<Path> searchPath() {
        return Arrays.stream(PATH.split(":"))
                .map(File::new)
                .filter(folder -> folder.isAbsolute() && folder.isDirectory())
                .map(File::toPath)
                .distinct()
                .toList();
    }

    static Optional<Path> find(String program) {
        return searchPath().stream()
                .map(folder -> folder.resolve(program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    static ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(new File("/")).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(Map.of("PATH", PATH, "LC_ALL", "C", "TZ", "UTC"));
        return builder;
    }

    static String run(List<String> command) throws IOException {
        return run(builder(command));
    }

    /** Gives the program's output, or throws with its complaint. */
    static String run(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        process.getOutputStream().close();
        try (InputStream stream = process.getInputStream()) {
            String output = new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(complaint(output));
            }
            return output;
        }
    }

    static boolean succeeds(List<String> command) {
        try {
            run(command);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** The line of a failed program's output that says what went wrong. */
    static String complaint(String output) {
        String marker = ".*?(FATAL|PANIC|error): +";
        return output.lines()
                .filter(line -> line.matches(marker + ".*"))
                .findFirst()
                .or(() -> output.lines().reduce((earlier, later) -> later))
                .map(line -> line.replaceFirst(marker, ""))
                .orElse("it gave no reason");
    }
}
