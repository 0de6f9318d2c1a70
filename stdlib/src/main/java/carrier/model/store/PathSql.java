package carrier.model.store;

import carrier.database.Work;
import carrier.model.query.Order;
import carrier.model.query.Where;
import carrier.schema.layout.Paths;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Renders {@link Paths}. A policy's {@code or} would have PostgreSQL test every row of a tenant, so a statement follows
 * each path along its own index. Neither takes a row away that the policy leaves.
 */
record PathSql<I>(Table table, Binds<I> binds) {
    /** For a caller who reaches more parents, it is cheaper to go through the children in the order that they ask for. */
    private static final int MOST_PARENTS = 10_000;

    /** The condition that one of the paths leads to a row. */
    Fragment condition(List<Paths.Path> paths) {
        return Fragment.any(paths.stream().map(this::condition).toList());
    }

    /**
     * A condition that holds for the first rows that meet some tests and one more condition, and for few others.
     *
     * @param count how many of the first rows are wanted
     */
    Fragment first(List<Where.Test> tests, Function<I, Where> where, Fragment more, Order order, Fragment count) {
        List<Paths.Path> paths =
                tests.stream().flatMap(test -> test.paths().stream()).toList();
        if (paths.isEmpty() || (paths.size() == 1 && paths.get(0).hops().isEmpty())) {
            return Conditions.of(table, tests, binds, where).and(more);
        }
        List<Where.Test> others = tests.stream()
                .map(test -> new Where.Test(test.columns(), test.operator()))
                .toList();
        Fragment matches = Conditions.of(table, others, binds, where).and(more);
        Fragment cut = Fragment.of("order by {0} limit {1}", Sql.order(table, order), count);
        List<Fragment> keys =
                paths.stream().map(path -> firstKeys(path, matches, cut)).toList();
        return Sql.among(Sql.column(table.key()), Fragment.of("array({0})", union(keys)));
    }

    private Fragment firstKeys(Paths.Path path, Fragment matches, Fragment cut) {
        List<Fragment> key = List.of(Sql.column(table.key()));
        Fragment own = matches.and(ownCondition(path));
        Fragment plain = Sql.select(key, table, own);
        if (path.hops().isEmpty()) {
            return plain.then("{0}", cut);
        }
        Paths.Hop hop = path.hops().get(0);
        Fragment parents = Sql.alias("parents");
        Fragment parent = Sql.alias("key");
        Fragment count = Fragment.of("(select count(*) from {0})", parents);
        Fragment children = Sql.select(
                Sql.row(table), table, own.and(Fragment.name(hop.column()).eq(parent)));
        Fragment ofEach = Fragment.of(
                "select {0} from (select distinct {1} from {2}) as {2}, lateral ({3} {4}) as {5}",
                key.get(0), parent, parents, children, cut, Sql.alias("children"));
        return Fragment.of(
                "with {0} ({1}) as materialized (select * from ({2}) as {0} limit " + (MOST_PARENTS + 1) + ") {3}",
                parents,
                parent,
                keys(hop),
                union(List.of(
                        ofEach.then("where {0} <= " + MOST_PARENTS + " {1}", count, cut),
                        plain.then("and {0} > " + MOST_PARENTS + " {1}", count, cut))));
    }

    private Fragment condition(Paths.Path path) {
        List<Fragment> all = new ArrayList<>(List.of(ownCondition(path)));
        for (Paths.Hop hop : path.hops()) {
            all.add(Sql.among(Fragment.name(hop.column()), Fragment.of("array({0})", keys(hop))));
        }
        return Fragment.all(all);
    }

    private Fragment ownCondition(Paths.Path path) {
        List<Fragment> all = new ArrayList<>();
        all.add(holds(path.owner(), work -> Objects.toString(work.identity().userId(), null)));
        path.conditions().forEach(condition -> all.add(Fragment.verbatim(condition)));
        return Fragment.all(all);
    }

    /** The keys of the parents, of which some may come twice. */
    private Fragment keys(Paths.Hop hop) {
        Fragment inTenant = holds(hop.tenant(), work -> work.authority().tenant());
        return union(hop.paths().stream()
                .map(path -> Fragment.of(
                        "select {0} from {1} where {2}",
                        Fragment.name(hop.key()), Fragment.name("public", hop.table()), inTenant.and(condition(path))))
                .toList());
    }

    private Fragment holds(Paths.@Nullable Holder holder, Function<Work, @Nullable String> text) {
        if (holder == null) {
            return Fragment.TRUE;
        }
        Type type = holder.uuid() ? Scalar.UUID : Scalar.STRING;
        return Fragment.name(holder.column())
                .eq(binds.ofAccess(table, type, access -> CallerAccess.parsed(type, text.apply(access.work()))));
    }

    private static Fragment union(List<Fragment> selects) {
        return selects.stream()
                .map(select -> Fragment.of("({0})", select))
                .reduce((first, second) -> Fragment.of("{0} union all {1}", first, second))
                .orElseThrow();
    }
}
