package carrier.model.store;

import carrier.database.Bind;
import carrier.database.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A rendered statement, and how each of its placeholders gets its value from an input. */
record Template<I>(String sql, List<Function<I, Bind>> placeholders) {
    static <I> Template<I> render(Function<Binds<I>, org.jooq.Query> how) {
        Binds<I> binds = new Binds<>();
        org.jooq.Query query = how.apply(binds);
        return new Template<>(Sql.BUILDER.render(query), binds.placeholdersOf(query));
    }

    Query read(I input) {
        return Query.read(sql, bind(input)).asPrivileged();
    }

    Query write(I input) {
        return Query.of(sql, bind(input)).asPrivileged();
    }

    private List<Bind> bind(I input) {
        List<Bind> binds = new ArrayList<>(placeholders.size());
        placeholders.forEach(placeholder -> binds.add(placeholder.apply(input)));
        return binds;
    }
}
