package carrier.model.store;

import carrier.database.Work;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Term;
import carrier.types.Scalar;
import carrier.value.FieldErrors;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a write from giving a row a parent that is missing, soft-deleted or in another tenant, whether or not the caller may see it. The write
 * has a condition that locks the parent {@code for key share}, and a soft delete locks it {@code for update} before it
 * looks for children, so whichever comes second waits and then sees the other. Updates of the parent do not wait.
 */
final class Parents {
    private record Lookup(int column) {}

    private record Sight(int column) {}

    private Parents() {}

    /** Holds if the key is null, or that of a live parent. */
    static Fragment isLive(Relation relation, Fragment key) {
        return key.isNull()
                .or(Fragment.of(
                        "exists ({0})", live(relation, parentKey(relation).eq(key))));
    }

    /** Holds if a bound key is null, or that of a live parent in the caller's tenant. */
    static Fragment accepts(Relation relation, Fragment key, Binds<?> binds) {
        Fragment seen =
                Fragment.of("exists ({0})", seen(relation, parentKey(relation).eq(key)));
        return ifHidden(relation, key.isNull().or(seen), binds).and(isUsable(relation, key, binds));
    }

    private static Fragment isUsable(Relation relation, Fragment key, Binds<?> binds) {
        return pastPolicy(
                relation,
                key.isNull()
                        .or(Fragment.of(
                                "exists ({0})",
                                usable(relation, parentKey(relation).eq(key), binds))),
                binds);
    }

    /** Holds if every parent of one new row is accepted. */
    static <I> Fragment ofRow(Table table, Binds<I> binds, Function<I, RecordValue> row) {
        return Fragment.all(table.parents().stream()
                .map(relation -> accepts(
                        relation,
                        binds.of(relation.column().type(), input -> {
                            Set<Object> keys = needed(relation, List.of(row.apply(input)));
                            return keys.isEmpty() ? null : keys.iterator().next();
                        }),
                        binds))
                .toList());
    }

    /** Holds if every parent of some new rows is accepted. */
    static <I> Fragment ofRows(Table table, Binds<I> binds, Function<I, List<RecordValue>> rows) {
        List<Fragment> all = new ArrayList<>();
        for (Relation relation : table.parents()) {
            Fragment keys = keys(relation, binds, input -> needed(relation, rows.apply(input)));
            Fragment wanted = binds.of(Scalar.INT, input ->
                    (long) needed(relation, rows.apply(input)).size());
            Fragment found = usable(relation, Sql.among(parentKey(relation), keys), binds);
            Fragment count = Fragment.of("select count(*) from ({0}) as {1}", found, Sql.alias("found"));
            all.add(pastPolicy(relation, Fragment.of("{0} = ({1})", wanted, count), binds));
            Fragment seen = seen(relation, Sql.among(parentKey(relation), keys));
            all.add(ifHidden(relation, Fragment.of("{0} = cardinality(array({1}))", wanted, seen), binds));
        }
        return Fragment.all(all);
    }

    /** Locks the parents that the rows name, and throws a 422 that names every field whose parent is not live. */
    static void requireLive(Work work, Table table, Written written) {
        require(table, written, (relation, keys) -> missing(work, relation, keys));
    }

    /** The same as {@link #requireLive}, and a parent is missing too if the caller must see it and does not. */
    static void require(Work work, Table table, Written written) {
        CallerAccess access = new CallerAccess(table, work);
        require(table, written, (relation, keys) -> {
            Set<Object> missing = missing(work, relation, keys);
            if (!keys.isEmpty() && access.mustSee(relation)) {
                missing.addAll(unseen(work, relation, keys));
            }
            return missing;
        });
    }

    private static void require(Table table, Written written, BiFunction<Relation, Set<Object>, Set<Object>> lookup) {
        FieldErrors errors = new FieldErrors();
        for (Relation relation : table.parents()) {
            Set<Object> missing = lookup.apply(relation, needed(relation, written.rows()));
            Column column = relation.column();
            for (int i = 0; i < written.rows().size(); i++) {
                if (missing.contains(written.rows().get(i).get(column.index()))) {
                    errors.add(written.path(i, column), complaint(column));
                }
            }
        }
        errors.failIfAny();
    }

    static String complaint(Column column) {
        return "must be the key of an existing "
                + Objects.requireNonNull(column.parent()).model();
    }

    private static Set<Object> missing(Work work, Relation relation, Set<Object> keys) {
        Set<Object> missing = new HashSet<>(keys);
        if (!keys.isEmpty()) {
            Template<Set<Object>> lookup = relation.child()
                    .template(
                            new Lookup(relation.column().index()),
                            binds -> usable(
                                    relation,
                                    Sql.among(parentKey(relation), keys(relation, binds, input -> input)),
                                    binds));
            work.rows(lookup.read(work, keys).asPrivileged(), relation.parent()::readKey)
                    .forEach(missing::remove);
        }
        return missing;
    }

    private static Set<Object> unseen(Work work, Relation relation, Set<Object> keys) {
        Template<Set<Object>> lookup = relation.child()
                .template(
                        new Sight(relation.column().index()),
                        binds -> seen(relation, Sql.among(parentKey(relation), keys(relation, binds, input -> input))));
        Set<Object> unseen = new HashSet<>(keys);
        work.rows(lookup.read(work, keys), relation.parent()::readKey).forEach(unseen::remove);
        return unseen;
    }

    /** Under a {@code parent} rule, a 403 for a parent that is out of sight would show that it exists. */
    private static Fragment ifHidden(Relation relation, Fragment condition, Binds<?> binds) {
        Policy policy = relation.child().model().policy();
        boolean followed = policy != null
                && policy.terms()
                        .anyMatch(term -> term instanceof Term.Parent parent
                                && parent.field().equals(relation.column().name()));
        return followed
                ? binds.ofAccess(relation.child(), Scalar.BOOL, access -> !access.mustSee(relation))
                        .or(condition)
                : Fragment.TRUE;
    }

    /** For a statement that runs as the caller. */
    private static Fragment seen(Relation relation, Fragment which) {
        return Sql.select(List.of(parentKey(relation)), relation.parent(), which);
    }

    /** The parents' keys in the rows, less those of the rows themselves, which the same statement writes. */
    private static Set<Object> needed(Relation relation, List<RecordValue> rows) {
        Set<Object> keys = new HashSet<>();
        for (RecordValue row : rows) {
            @Nullable Object key = row.get(relation.column().index());
            if (key != null) {
                keys.add(key);
            }
        }
        if (relation.parent().equals(relation.child())) {
            rows.forEach(row -> keys.remove(row.get(relation.child().key().index())));
        }
        return keys;
    }

    private static <I> Fragment keys(Relation relation, Binds<I> binds, Function<I, Set<Object>> keys) {
        return binds.listOf(relation.parent().key().type(), input -> List.copyOf(keys.apply(input)));
    }

    private static Fragment parentKey(Relation relation) {
        return Sql.column(relation.parent().key());
    }

    /** The statement of a child with no policy is privileged already, and a parent with none hides nothing. */
    private static Fragment pastPolicy(Relation relation, Fragment condition, Binds<?> binds) {
        boolean hidden = relation.child().model().policy() != null
                && relation.parent().model().isGuarded();
        return hidden ? binds.pastPolicies(condition) : condition;
    }

    /** Inside a plain {@code system}, the foreign key alone keeps a child in its parent's tenant. */
    private static Fragment usable(Relation relation, Fragment which, Binds<?> binds) {
        Table parent = relation.parent();
        Column tenant = parent.tenant();
        if (tenant == null) {
            return live(relation, which);
        }
        return live(
                relation,
                which.and(Fragment.of(
                        "(not {0} or {1} = {2})",
                        binds.ofAccess(parent, Scalar.BOOL, CallerAccess::isConfined),
                        Sql.column(tenant),
                        binds.ofAccess(parent, tenant.type(), CallerAccess::tenant))));
    }

    /** A parent that is deleted for good needs no lock here, since its foreign key takes one. */
    private static Fragment live(Relation relation, Fragment which) {
        Table parent = relation.parent();
        Fragment select = Fragment.of(
                "select {0} from {1} as {2} where {3}",
                parentKey(relation), Sql.table(parent), Sql.alias("parent"), which.and(Sql.isLive(parent)));
        return parent.model().isSoftDeleted() ? select.then("for key share") : select;
    }
}
