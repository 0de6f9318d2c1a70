package carrier.database;

import carrier.value.Failure;
import carrier.value.Limits;
import carrier.value.ProblemCode;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** What an SQL error means to the caller. The server's own words go only to the log. */
public final class SqlFailures {
    private static final int RETRY_AFTER_SECONDS = 1;
    private static final String NOT_SERIALIZABLE = "40001";
    private static final String DEADLOCK = "40P01";
    private static final String CANCELLED = "57014";
    private static final String PROTOCOL_VIOLATION = "08P01";

    /** The server's source files that refuse an index entry for its size. Their error code covers other limits too. */
    private static final Set<String> INDEX_SOURCES = Set.of("indextuple.c", "nbtutils.c", "ginentrypage.c");

    private SqlFailures() {}

    static Failure translate(SQLException error, Query query, Deadline deadline) {
        if (isConnectionLost(error)) {
            return away(error);
        }
        Violation violation = violation(error);
        Failure failure = violation == null ? null : query.translator().translate(violation);
        if (failure != null) {
            return failure;
        }
        failure = violation == null ? general(error, deadline) : usual(violation);
        return failure.withReason(reason(error)).withCause(error);
    }

    /** Whether it came of meeting another transaction, so that the same work may succeed when it is sent again. */
    public static boolean isCollision(Failure failure) {
        return failure.getCause() instanceof SQLException error
                && Set.of(NOT_SERIALIZABLE, DEADLOCK).contains(state(error));
    }

    public static Failure collision() {
        return ProblemCode.CONFLICT.failure("The request collided with another one. Send it again");
    }

    /** What PostgreSQL itself said, if the failure came from there. */
    public static @Nullable ServerErrorMessage serverMessage(Failure failure) {
        return failure.getCause() instanceof SQLException error ? serverMessage(error) : null;
    }

    static Failure away(SQLException error) {
        return unavailable("The database is not available", error);
    }

    static Failure busy(SQLException error) {
        return unavailable("The server is too busy", error);
    }

    static Failure rollbackFailed() {
        return away(new SQLException("The transaction could not be rolled back to a savepoint"));
    }

    static boolean isConnectionLost(SQLException error) {
        ServerErrorMessage server = serverMessage(error);
        String state = state(error);
        if (state.equals(PROTOCOL_VIOLATION) && server != null) {
            // A pooler reports its own troubles with this code.
            return !"ERROR".equals(server.getSeverity());
        }
        return (state.startsWith("08") && !isResultTooLarge(error)) || state.startsWith("57P") || state.equals("25P03");
    }

    /** Whether the server refused the statement itself, so that rolling back to a savepoint mends the transaction. */
    static boolean isConfinedToStatement(SQLException error) {
        return serverMessage(error) != null
                && !isConnectionLost(error)
                && !state(error).equals(CANCELLED);
    }

    private static Failure general(SQLException error, Deadline deadline) {
        if (isResultTooLarge(error)) {
            return Limits.tooLarge("A query gave more rows than fit in memory");
        }
        if (isForEarlierSchema(error)) {
            return unavailable("The schema has just changed", error);
        }
        if (isRefusedByPolicy(error)) {
            return ProblemCode.FORBIDDEN.failure("You may not write this row");
        }
        return switch (state(error)) {
            case CANCELLED -> deadline.hasPassed() ? Failure.timeout() : unavailable("The query was cancelled", error);
            case NOT_SERIALIZABLE, DEADLOCK -> collision();
            case "23P01" -> ProblemCode.CONFLICT.failure("The row conflicts with another one");
            case "22021", "22P05" -> ProblemCode.VALIDATION_FAILED.failure("Text cannot hold the character U+0000");
            // A standby, as after a failover; a full disk; no memory; too many connections.
            case "25006", "53100", "53200", "53300" -> away(error);
            default -> Failure.internal(reason(error));
        };
    }

    private static Failure usual(Violation violation) {
        return switch (violation.kind()) {
            case UNIQUE -> ProblemCode.CONFLICT.failure("A value that must be unique is taken");
            case FOREIGN_KEY -> ProblemCode.CONFLICT.failure("The change would leave a row without its parent");
            case TOO_LONG -> ProblemCode.VALIDATION_FAILED.failure("A value is too long for its index");
            case CHECK -> ProblemCode.VALIDATION_FAILED.failure("A value breaks a rule of its table");
            case NOT_NULL -> Failure.internal("A constraint refused the row");
        };
    }

    private static @Nullable Violation violation(SQLException error) {
        ServerErrorMessage server = serverMessage(error);
        if (server == null) {
            return null;
        }
        Violation.Kind kind = switch (state(error)) {
            case "23505" -> Violation.Kind.UNIQUE;
            case "23503", "23001" -> Violation.Kind.FOREIGN_KEY;
            case "23514" -> Violation.Kind.CHECK;
            case "23502" -> Violation.Kind.NOT_NULL;
            case "54000" -> INDEX_SOURCES.contains(String.valueOf(server.getFile())) ? Violation.Kind.TOO_LONG : null;
            default -> null;
        };
        return kind == null ? null : new Violation(kind, server.getConstraint(), server.getTable());
    }

    /** Whether another replica has changed the columns that a statement gives, since this connection parsed it. */
    static boolean isForEarlierSchema(SQLException error) {
        ServerErrorMessage server = serverMessage(error);
        return server != null && state(error).equals("0A000") && "RevalidateCachedQuery".equals(server.getRoutine());
    }

    /** A missing grant has the same code, and is no fault of the caller's. */
    private static boolean isRefusedByPolicy(SQLException error) {
        ServerErrorMessage server = serverMessage(error);
        return server != null
                && state(error).equals("42501")
                && ("ExecWithCheckOptions".equals(server.getRoutine())
                        || Authority.OWNER_TRIGGER.equals(server.getConstraint())
                        || Authority.FILE_TRIGGER.equals(server.getConstraint()));
    }

    /** The driver gives this no code of its own, but names the setting in every language. */
    private static boolean isResultTooLarge(SQLException error) {
        return serverMessage(error) == null
                && String.valueOf(error.getMessage()).contains("maxResultBuffer");
    }

    private static Failure unavailable(String message, SQLException error) {
        return ProblemCode.UNAVAILABLE
                .failure(message)
                .withRetryAfter(RETRY_AFTER_SECONDS)
                .withReason(reason(error.getCause() instanceof SQLException cause ? cause : error))
                .withCause(error);
    }

    private static String reason(SQLException error) {
        ServerErrorMessage server = serverMessage(error);
        return server == null
                ? String.valueOf(error.getMessage())
                : server.getMessage() + " (SQLSTATE " + state(error) + ")";
    }

    private static String state(SQLException error) {
        return String.valueOf(error.getSQLState());
    }

    private static @Nullable ServerErrorMessage serverMessage(SQLException error) {
        return error instanceof PSQLException driver ? driver.getServerErrorMessage() : null;
    }
}
