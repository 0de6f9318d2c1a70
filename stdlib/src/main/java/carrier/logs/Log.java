package carrier.logs;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.trace.Trace;
import java.io.Console;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where programs and the server say what happens. Any thread may write, and an entry is never split by another. */
public final class Log {
    /** How much an entry matters, from least to most. */
    public enum Level {
        DEBUG,
        INFO,
        WARN,
        ERROR;

        /** The name in lower case. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Level least;
    private final boolean readable;
    private final Consumer<String> lines;

    private Log(Level least, boolean readable, Consumer<String> lines) {
        this.least = least;
        this.readable = readable;
        this.lines = lines;
    }

    /** A log that hands each entry to {@code lines} as one JSON object. */
    public static Log json(Level least, Consumer<String> lines) {
        return new Log(least, false, lines);
    }

    /** A log that hands each entry to {@code lines} in the form that a terminal gets. */
    public static Log readable(Level least, Consumer<String> lines) {
        return new Log(least, true, lines);
    }

    /** The log of a server, at {@code LOG_LEVEL}. From now on it also takes the warnings of libraries. */
    public static Log standardOutput(Environment environment) {
        Log log = to(System.out, level(environment));
        LibraryLogger.sendTo(log);
        return log;
    }

    public boolean isEnabled(Level level) {
        return level.compareTo(least) >= 0;
    }

    /** Writes an entry. Fields may hold lists, maps and scalars; those that are named like secrets are masked. */
    public void write(Level level, String message, @Nullable String requestId, Map<String, ?> fields) {
        write(level, message, requestId, null, fields);
    }

    /** Writes an entry that may belong to a trace. */
    public void write(
            Level level, String message, @Nullable String requestId, @Nullable Trace trace, Map<String, ?> fields) {
        if (isEnabled(level)) {
            Redaction redaction = new Redaction();
            Entry entry = new Entry(
                    Instant.now(), level, redaction.text(message), requestId, trace, redaction.fields(fields));
            lines.accept(readable ? entry.readable() : entry.json());
        }
    }

    static Log to(PrintStream stream, Level least) {
        // Bytes pass by the stream's own charset, and one call keeps the lines of threads apart.
        return new Log(least, isTerminal(), line -> {
            stream.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
            stream.flush();
        });
    }

    static Level level(Environment environment) {
        String name = environment.get("LOG_LEVEL");
        return switch (name == null ? "" : name.strip().toLowerCase(Locale.ROOT)) {
            case "debug" -> Level.DEBUG;
            case "info", "" -> Level.INFO;
            case "warn", "warning" -> Level.WARN;
            case "error" -> Level.ERROR;
            default -> throw new Refusal("LOG_LEVEL is `" + name + "`. Set it to debug, info, warn or error.");
        };
    }

    /** Whether a person is at this process's standard input and output. */
    @SuppressWarnings("SystemConsoleNull") // It is null before Java 22, and again since 25.
    public static boolean isTerminal() {
        Console console = System.console();
        try {
            // Since Java 22 there may be a console with no terminal, and this method tells.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
