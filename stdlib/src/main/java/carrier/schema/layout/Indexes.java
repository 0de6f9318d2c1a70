package carrier.schema.layout;

import carrier.database.ColumnCodec;
import carrier.program.Column;
import carrier.program.Listing;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.program.Program;
import carrier.program.Term;
import carrier.schema.layout.Rule.Form;
import carrier.schema.layout.Rule.Index;
import carrier.schema.layout.Rule.Method;
import carrier.schema.layout.Rule.Part;
import carrier.types.Constraint;
import carrier.types.Scalar;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a model's indexes: those that it declares, and those that its foreign keys and its lists need. A B-tree entry
 * holds about 2,700 bytes, so text goes into one only if the program keeps it short or has asked for an index on it.
 * Under a policy a B-tree starts with the tenant.
 */
final class Indexes {
    /** At four bytes each, this leaves room in an entry for the key. */
    private static final int MOST_CHARACTERS = 500;

    private final Model model;
    private final Map<String, Index> chosen = new LinkedHashMap<>();

    private Indexes(Model model) {
        this.model = model;
    }

    static List<Index> of(Program program, Model model) {
        List<Listing> listings = program.listingsOf(model);
        Indexes indexes = new Indexes(model);
        model.uniques().forEach(unique -> indexes.add(unique(model, unique)));
        indexes.byKey(References.nameTenantOf(program, model));
        model.indexes().forEach(indexes::declared);
        listings.forEach(indexes::sort);
        indexes.sharing(program, listings);
        model.columns().stream().filter(column -> column.parent() != null).forEach(indexes::reference);
        for (Listing listing : listings) {
            listing.filters().forEach(indexes::filter);
            listing.searchable().forEach(indexes::substring);
        }
        if (model.ofProtocol()) {
            List<Column> readers = PartySql.COLUMNS.stream()
                    .map(name -> Objects.requireNonNull(model.column(name)))
                    .toList();
            indexes.add(new Index(indexes.name(readers, "gin"), Method.PARTIES, plain(readers), null));
        }
        return List.copyOf(indexes.chosen.values());
    }

    static Index unique(Model model, Model.Unique unique) {
        Column tenant = unique.global() ? null : RowSecurity.tenant(model);
        List<Part> parts = RowSecurity.columns(model, unique).stream()
                .map(column -> new Part(
                        column.name(),
                        unique.ignoreCase() && isText(column) && !column.equals(tenant) ? Form.LOWER_CASE : Form.PLAIN))
                .toList();
        Column deletedAt = model.column(Column.Purpose.DELETED_AT);
        return new Index(
                Names.unique(model, unique), Method.UNIQUE, parts, deletedAt == null ? null : deletedAt.name());
    }

    /** Lists the rows of a tenant, and those of an owner, in the order of their keys. */
    private void byKey(boolean referredTo) {
        List<Column> ofTenant = RowSecurity.perTenant(model, List.of(model.key()));
        if (referredTo) {
            add(new Index(Names.tenantKey(model), Method.UNIQUE, plain(ofTenant), null));
        } else if (ofTenant.size() > 1) {
            declared(ofTenant);
        }
        Column owner = readingOwner();
        if (owner != null) {
            declared(List.of(owner, model.key()));
        }
    }

    private @Nullable Column readingOwner() {
        Policy policy = model.policy();
        Column owner = policy != null && policy.read().owner() ? policy.owner() : null;
        return owner == null || owner.purpose() == Column.Purpose.KEY ? null : owner;
    }

    private void declared(List<Column> columns) {
        if (columns.size() == 1 && isArray(columns.get(0))) {
            add(new Index(Names.index(model, columns), Method.ELEMENTS, plain(columns), null));
        } else if (columns.size() > 1 || !columns.get(0).equals(RowSecurity.tenant(model))) {
            add(new Index(
                    Names.index(model, columns), Method.BTREE, plain(RowSecurity.perTenant(model, columns)), null));
        }
    }

    /** A parent's children are looked for in all tenants at once, so here the tenant comes second. */
    private void reference(Column column) {
        if (!isServed(List.of(column))) {
            List<Column> columns = Stream.concat(Stream.of(column), RowSecurity.perTenant(model, List.of()).stream())
                    .toList();
            add(new Index(name(columns, "idx"), Method.BTREE, plain(columns), null));
        }
    }

    /** A list is ordered by its column and then its key. Nulls come last, so only a required column is read backwards. */
    private void sort(Listing listing) {
        Column column = listing.sort();
        if (column == null || !isWorthSorting(column)) {
            return;
        }
        boolean descending = descends(listing, column);
        sort(RowSecurity.perTenant(model, List.of(column)), descending, null);
        Column owner = readingOwner();
        if (owner != null && !owner.equals(column)) {
            sort(RowSecurity.perTenant(model, List.of(owner, column)), descending, null);
        }
    }

    private boolean isWorthSorting(Column column) {
        return column.purpose() != Column.Purpose.KEY && fitsBtree(column);
    }

    private static boolean descends(Listing listing, Column column) {
        return Boolean.TRUE.equals(listing.descending()) && column.type().isOptional();
    }

    /** What {@link Paths} follow: a user's memberships, a parent's children, and the rows with a {@code where}'s values. */
    private void sharing(Program program, List<Listing> listings) {
        Stream<Term> terms = program.models().stream()
                .flatMap(other -> Stream.ofNullable(other.policy()))
                .flatMap(Policy::terms);
        for (Term.Member member : Accesses.only(Term.Member.class, terms).toList()) {
            if (member.model().equals(model.name())) {
                List<Column> columns = List.of(column(member.user()), column(member.row()));
                add(new Index(name(columns, "idx"), Method.BTREE, plain(columns), null));
            }
        }
        Access access = Accesses.of(program, model);
        for (Grant.Way way :
                access == null ? List.<Grant.Way>of() : access.read().allWays()) {
            Column owner = way.owner() ? Objects.requireNonNull(model.policy()).owner() : null;
            if (!way.parents().isEmpty()) {
                inOrder(List.of(column(way.parents().get(0).column())), listings, null);
            } else if (way.members().isEmpty()
                    && (owner != null || !way.matches().isEmpty())) {
                inOrder(
                        RowSecurity.perTenant(model, Stream.ofNullable(owner).toList()),
                        listings,
                        way.matches().isEmpty() ? null : way.matches());
            }
        }
    }

    /** Lists the rows that agree in some columns in the order of their keys, and in that of each list. */
    private void inOrder(List<Column> agreed, List<Listing> listings, @Nullable List<Grant.Match> only) {
        if (agreed.contains(model.key())) {
            return;
        }
        List<Column> byKey =
                Stream.concat(agreed.stream(), Stream.of(model.key())).toList();
        add(new Index(name(byKey, "idx", only), Method.BTREE, plain(byKey), null, only));
        for (Listing listing : listings) {
            Column column = listing.sort();
            if (column != null && isWorthSorting(column) && !agreed.contains(column)) {
                sort(Stream.concat(agreed.stream(), Stream.of(column)).toList(), descends(listing, column), only);
            }
        }
    }

    private Column column(String name) {
        return Objects.requireNonNull(model.column(name));
    }

    /** The rows that agree in all but the last column are in its order. */
    private void sort(List<Column> all, boolean descending, @Nullable List<Grant.Match> only) {
        List<Part> parts = new ArrayList<>(plain(all.subList(0, all.size() - 1)));
        parts.add(new Part(all.get(all.size() - 1).name(), descending ? Form.DESCENDING_NULLS_LAST : Form.PLAIN));
        parts.add(new Part(model.key().name(), descending ? Form.DESCENDING : Form.PLAIN));
        add(new Index(name(all, descending ? "desc" : "asc", only), Method.BTREE, parts, null, only));
    }

    private void filter(Listing.Filter filter) {
        Column column = filter.column();
        if (isArray(column)) {
            declared(List.of(column));
        } else if (filter.mode() == Listing.Mode.CONTAINS) {
            substring(column);
        } else if (fitsBtree(column)) {
            lookup(column);
        } else if (filter.mode() == Listing.Mode.EXACT) {
            add(new Index(name(List.of(column), "hash"), Method.HASH, plain(List.of(column)), null));
        }
    }

    /** Finds rows by a value or a range of the column. */
    private void lookup(Column column) {
        if (column.parent() == null
                && column.purpose() != Column.Purpose.KEY
                && !isServed(RowSecurity.perTenant(model, List.of(column)))) {
            declared(List.of(column));
        }
    }

    private void substring(Column column) {
        if (isText(column)) {
            add(new Index(name(List.of(column), "trgm"), Method.TRIGRAM, plain(List.of(column)), null));
        }
    }

    private boolean isServed(List<Column> columns) {
        return columns.get(0).purpose() == Column.Purpose.KEY
                || chosen.values().stream().anyMatch(index -> lead(columns, index));
    }

    private static boolean lead(List<Column> columns, Index index) {
        List<String> first = index.parts().stream()
                .limit(columns.size())
                .filter(part -> part.form() != Form.LOWER_CASE)
                .map(Part::column)
                .toList();
        return (index.method() == Method.BTREE || index.method() == Method.UNIQUE)
                && index.deletedAt() == null
                && index.only() == null
                && first.equals(columns.stream().map(Column::name).toList());
    }

    private boolean fitsBtree(Column column) {
        return !isText(column)
                || column.purpose() == Column.Purpose.KEY
                || column.parent() != null
                || column.fromToken()
                || column.field().constraints().stream().anyMatch(Indexes::keepsShort)
                || model.indexes().stream().anyMatch(index -> index.contains(column))
                || model.uniques().stream().anyMatch(unique -> unique.columns().contains(column));
    }

    private static boolean keepsShort(Constraint constraint) {
        return constraint instanceof Constraint.Email
                || (constraint instanceof Constraint.Length length
                        && length.max() != null
                        && length.max() <= MOST_CHARACTERS);
    }

    private void add(Index index) {
        chosen.putIfAbsent(index.name(), index);
    }

    private String name(List<Column> columns, String kind) {
        return Names.generated(model.table(), columns.stream().map(Column::name).toList(), kind);
    }

    private String name(List<Column> columns, String kind, @Nullable List<Grant.Match> only) {
        return only == null ? name(columns, kind) : Names.partial(model.table(), columns, only, kind);
    }

    private static List<Part> plain(List<Column> columns) {
        return columns.stream()
                .map(column -> new Part(column.name(), Form.PLAIN))
                .toList();
    }

    private static boolean isText(Column column) {
        return column.type().required() == Scalar.STRING;
    }

    private static boolean isArray(Column column) {
        return ColumnCodec.of(column.type()).isArray();
    }
}
