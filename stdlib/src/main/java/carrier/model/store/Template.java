package carrier.model.store;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.program.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A rendered statement, and how each of its placeholders gets its value from an input.
 *
 * @param checks the statement that works out what {@link Binds#pastPolicies} was given
 */
record Template<I>(
        String sql,
        List<BiFunction<Work, I, Bind>> placeholders,
        Guard guard,
        @Nullable Template<I> checks) {
    /** Which uses of it run with their caller's rights. */
    enum Guard {
        NONE,
        /** An instance of a protocol is written only by a call, which has made its own checks. */
        READS,
        ALL
    }

    static <I> Template<I> render(Model model, Function<Binds<I>, Fragment> how) {
        Binds<I> binds = new Binds<>();
        Fragment query = how.apply(binds);
        Template<I> checks = binds.checks().isEmpty()
                ? null
                : of(Fragment.of("select {0}", Fragment.list(binds.checks())), binds, Guard.NONE, null);
        return of(
                query,
                binds,
                model.ofProtocol() ? Guard.READS : model.policy() == null ? Guard.NONE : Guard.ALL,
                checks);
    }

    private static <I> Template<I> of(Fragment query, Binds<I> binds, Guard guard, @Nullable Template<I> checks) {
        return new Template<>(query.text(), binds.placeholdersOf(query), guard, checks);
    }

    Query read(Work work, I input) {
        return complete(Query.read(sql, bind(work, input)), guard != Guard.NONE, work, input);
    }

    Query write(Work work, I input) {
        return complete(Query.of(sql, bind(work, input)), guard == Guard.ALL, work, input);
    }

    private Query complete(Query query, boolean guarded, Work work, I input) {
        Query checked = checks == null ? query : query.after(checks.write(work, input));
        return guarded ? checked : checked.asPrivileged();
    }

    private List<Bind> bind(Work work, I input) {
        List<Bind> binds = new ArrayList<>(placeholders.size());
        placeholders.forEach(placeholder -> binds.add(placeholder.apply(work, input)));
        return binds;
    }
}
