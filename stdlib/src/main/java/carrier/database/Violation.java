package carrier.database;

import org.jspecify.annotations.Nullable;

/**
 * A write that a constraint or an index refused.
 *
 * @param constraint the name of the constraint or the index, where the server gives it
 * @param table the table that has the constraint: for a foreign key, the child's
 */
public record Violation(
        Kind kind, @Nullable String constraint, @Nullable String table) {
    /** What refused the write. */
    public enum Kind {
        UNIQUE,
        FOREIGN_KEY,
        CHECK,
        NOT_NULL,
        /** A value is too long for an index. The server does not name the index when the value is over 8 kB. */
        TOO_LONG
    }
}
