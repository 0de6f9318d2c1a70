package carrier.cli;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.project.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The process's arguments and variables. Under a POSIX locale the JVM replaces each byte outside ASCII, so such text is
 * read again from Linux's {@code /proc} as UTF-8. What stays unreadable is refused and never used.
 */
final class ProcessText {
    private ProcessText() {}

    static List<String> arguments(String[] decoded) {
        List<String> given = List.of(decoded);
        if (given.stream().noneMatch(ProcessText::isMangled)) {
            return given;
        }
        List<String> all = original("cmdline");
        List<String> last = all.subList(Math.max(0, all.size() - given.size()), all.size());
        // They differ if the JVM took arguments from a file.
        return asciiOf(last).equals(asciiOf(given)) ? last : given;
    }

    static void requireReadable(String subject, String text) {
        if (isMangled(text)) {
            throw new Refusal(subject + " is not text in this locale; write it in UTF-8 and set LC_ALL=C.UTF-8.");
        }
    }

    static Environment variables() {
        Map<String, String> recovered = new HashMap<>();
        if (System.getenv().values().stream().anyMatch(ProcessText::isMangled)) {
            for (String entry : original("environ")) {
                String[] parts = entry.split("=", 2);
                if (parts.length == 2) {
                    recovered.putIfAbsent(parts[0], parts[1]);
                }
            }
        }
        return name -> {
            String value = System.getenv(name);
            if (value == null || !isMangled(value)) {
                return value;
            }
            String original = recovered.getOrDefault(name, value);
            requireReadable("The variable " + name, original);
            return original;
        };
    }

    private static boolean isMangled(String text) {
        return text.indexOf(FileNames.UNDECODED) >= 0;
    }

    private static List<String> asciiOf(List<String> texts) {
        return texts.stream().map(text -> text.replaceAll("\\P{ASCII}", "")).toList();
    }

    /** The strings of a file in {@code /proc/self}, each of which ends in a zero byte. */
    private static List<String> original(String name) {
        try {
            String text = new String(Files.readAllBytes(Path.of("/proc/self", name)), StandardCharsets.UTF_8);
            List<String> parts = List.of(text.split("\0", -1));
            return parts.subList(0, parts.size() - 1);
        } catch (IOException noProcFileSystem) {
            return List.of();
        }
    }
}
