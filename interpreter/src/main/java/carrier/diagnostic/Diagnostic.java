package carrier.diagnostic;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A fault found in a project. The code is kebab-case and stable; message and help start in lower case, have no final
 * full stop, and put source text in backticks.
 */
public record Diagnostic(
        Severity severity,
        String code,
        String message,
        Span span,
        @Nullable String help) {
    /** An error stops the program from running; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING;

        /** As reports spell it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }
}
