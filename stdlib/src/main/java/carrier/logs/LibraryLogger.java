package carrier.logs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** What a library logs to. Only warnings and errors pass, and of an exception only what its first cause says. */
@SuppressWarnings("serial") // It is never serialised.
final class LibraryLogger extends LegacyAbstractLogger {
    /** What libraries say just before they throw an exception that the server explains itself. */
    private static final List<String> SAID_BETTER_ELSEWHERE =
            List.of("Failed to start Javalin", "Exception during pool initialization");

    private static final int MOST_CAUSES = 20;

    /** SLF4J's loggers are global, so there is one destination for the process. */
    private static volatile Log destination = Log.to(System.err, Log.Level.WARN);

    static {
        // The database driver writes to java.util.logging, whose own handler prints stack traces to standard error.
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
    }

    LibraryLogger(String name) {
        this.name = name;
    }

    static void sendTo(Log log) {
        destination = log;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return false;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            @Nullable String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        String message = MessageFormatter.basicArrayFormat(Objects.requireNonNullElse(pattern, ""), arguments);
        if (SAID_BETTER_ELSEWHERE.stream().anyMatch(message::contains)) {
            return;
        }
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("library", name);
        if (thrown != null) {
            fields.put("cause", firstCause(thrown));
        }
        destination.write(level == Level.ERROR ? Log.Level.ERROR : Log.Level.WARN, message, null, fields);
    }

    private static String firstCause(Throwable thrown) {
        Throwable first = thrown;
        for (int i = 0; i < MOST_CAUSES && first.getCause() != null; i++) {
            first = first.getCause();
        }
        return Objects.requireNonNullElse(first.getMessage(), first.getClass().getSimpleName());
    }
}
