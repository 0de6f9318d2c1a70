package carrier.database;

import carrier.value.Failure;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One SQL statement with the values of its {@code ?}s. A literal question mark, outside quotes, is {@code ??}.
 *
 * @param privileged whether it runs as the login role, past every policy, and not with the work's {@link Authority}
 * @param prequels statements that precede it in the same round trip and the same transaction
 * @param sequels statements that follow it in the same round trip and the same transaction
 */
public record Query(
        Kind kind,
        String sql,
        List<Bind> binds,
        Translator translator,
        boolean privileged,
        List<Query> prequels,
        List<Query> sequels) {
    private static final Translator USUAL = violation -> null;

    /** How a statement may be sent. */
    public enum Kind {
        READ,
        WRITE,
        UNPREPARED,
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
        return new Query(Kind.WRITE, sql, binds, USUAL, false, List.of(), List.of());
    }

    public static Query of(String sql, Bind... binds) {
        return of(sql, List.of(binds));
    }

    /** A statement that changes nothing, and so is sent again if its pooled connection turns out to be dead. */
    public static Query read(String sql, List<Bind> binds) {
        return new Query(Kind.READ, sql, binds, USUAL, false, List.of(), List.of());
    }

    public static Query read(String sql, Bind... binds) {
        return read(sql, List.of(binds));
    }

    /** A statement that is parsed each time, as {@code select *} must be: a prepared one fails once a column is added. */
    public static Query unprepared(String sql, List<Bind> binds) {
        return new Query(Kind.UNPREPARED, sql, binds, USUAL, false, List.of(), List.of());
    }

    /** Any number of statements with no values, such as DDL, sent as they are written and with the rights of the login. */
    public static Query script(String sql) {
        return new Query(Kind.SCRIPT, sql, List.of(), USUAL, true, List.of(), List.of());
    }

    Query with(List<Bind> others) {
        return new Query(kind, sql, others, translator, privileged, prequels, sequels);
    }

    public Query onViolation(Translator other) {
        return new Query(kind, sql, binds, other, privileged, prequels, sequels);
    }

    /** This statement as one of Carrier's own, or one that no policy concerns. */
    public Query asPrivileged() {
        return new Query(kind, sql, binds, translator, true, prequels, sequels);
    }

    /** This statement with another after it. If that one fails, this one's translator is asked, and both are undone. */
    public Query then(Query sequel) {
        List<Query> all = Stream.concat(sequels.stream(), Stream.of(sequel)).toList();
        return new Query(
                sequel.kind == Kind.READ ? kind : Kind.WRITE, sql, binds, translator, privileged, prequels, all);
    }

    /** This statement with another before it, whose result is dropped. If either fails, both are undone. */
    public Query after(Query prequel) {
        List<Query> all = Stream.concat(Stream.of(prequel), prequels.stream()).toList();
        return new Query(
                prequel.kind == Kind.READ ? kind : Kind.WRITE, sql, binds, translator, privileged, all, sequels);
    }
}
