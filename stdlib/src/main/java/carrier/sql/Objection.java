package carrier.sql;

import carrier.database.SqlFailures;
import carrier.database.Work;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Span;
import carrier.value.Failure;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.ServerErrorMessage;

/**
 * What PostgreSQL has against a statement.
 *
 * @param position counts the statement's characters from 1; 0 if no place is named
 */
record Objection(String state, String message, @Nullable String hint, int position) {
    /** The classes of error that come of the connection, other transactions, resources or an operator. */
    private static final Set<String> NOT_THE_STATEMENT = Set.of("08", "40", "53", "57", "58");

    private static final String LOCK_TIMEOUT = "55P03";
    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Z}\\x{200B}\\x{FEFF}&&[^ ]]");

    /** Tries something under a savepoint. A failure that is not the statement's fault is thrown on. */
    static @Nullable Objection to(Work work, Runnable trial) {
        try {
            work.attempt(() -> {
                trial.run();
                return true;
            });
            return null;
        } catch (Failure failure) {
            ServerErrorMessage server = SqlFailures.serverMessage(failure);
            String state = server == null ? null : server.getSQLState();
            if (server == null
                    || state == null
                    || state.equals(LOCK_TIMEOUT)
                    || NOT_THE_STATEMENT.contains(state.substring(0, 2))) {
                throw failure;
            }
            return new Objection(state, String.valueOf(server.getMessage()), server.getHint(), server.getPosition());
        }
    }

    Objection withHint(String other) {
        return new Objection(state, message, other, position);
    }

    /** As an error at its position, or else at the given place. */
    Diagnostic in(Rendering rendering, Span otherwise) {
        return new Diagnostic(
                Diagnostic.Severity.ERROR,
                "invalid-sql",
                clause(message),
                position > 0 ? rendering.spanAt(position) : otherwise,
                help());
    }

    private @Nullable String help() {
        if (ODD_SPACE.matcher(message).find()) {
            return "the text has a no-break or zero-width space, which PostgreSQL takes for a letter; retype it";
        }
        return hint == null ? null : clause(hint);
    }

    private static String clause(String sentence) {
        String text = sentence.replaceFirst("\\.$", "").replaceAll("\"([^\"]*)\"", "`$1`");
        return text.matches("(?s)\\p{Lu}\\p{Ll}.*")
                ? text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1)
                : text;
    }
}
