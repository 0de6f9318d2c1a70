package carrier.database;

import carrier.value.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One SQL statement with the values of its {@code ?}s. A literal question mark, outside quotes, is {@code ??}. */
public record Query(Kind kind, String sql, List<Bind> binds, Translator translator) {
    private static final Translator USUAL = violation -> null;

    /** How a statement may be sent. */
    public enum Kind {
        READ,
        WRITE,
        SCRIPT
    }

    /** Says what a violation means to the caller, or gives {@code null} to leave it to the usual answer. */
    @FunctionalInterface
    public interface Translator {
        @Nullable
        Failure translate(Violation violation);
    }

    /** A statement that may change something. */
    public static Query of(String sql, List<Bind> binds) {
        return new Query(Kind.WRITE, sql, binds, USUAL);
    }

    public static Query of(String sql, Bind... binds) {
        return of(sql, List.of(binds));
    }

    /** A statement that changes nothing, and so is sent again if its pooled connection turns out to be dead. */
    public static Query read(String sql, List<Bind> binds) {
        return new Query(Kind.READ, sql, binds, USUAL);
    }

    public static Query read(String sql, Bind... binds) {
        return read(sql, List.of(binds));
    }

    /** Any number of statements with no values, such as DDL, sent as they are written. */
    public static Query script(String sql) {
        return new Query(Kind.SCRIPT, sql, List.of(), USUAL);
    }

    public Query onViolation(Translator other) {
        return new Query(kind, sql, binds, other);
    }
}
