package carrier.schema.layout;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A constraint, an index or a part of the row security of a table. Two that are equal but for their names do the same job. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "rule")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Rule.PrimaryKey.class, name = "primary_key"),
    @JsonSubTypes.Type(value = Rule.Variants.class, name = "variants"),
    @JsonSubTypes.Type(value = Rule.ForeignKey.class, name = "foreign_key"),
    @JsonSubTypes.Type(value = Rule.Index.class, name = "index"),
    @JsonSubTypes.Type(value = Rule.OwnTenant.class, name = "own_tenant"),
    @JsonSubTypes.Type(value = Rule.Enforcement.class, name = "enforcement"),
    @JsonSubTypes.Type(value = Rule.Policies.class, name = "policies"),
    @JsonSubTypes.Type(value = Rule.Readers.class, name = "readers"),
    @JsonSubTypes.Type(value = Rule.FixedOwner.class, name = "fixed_owner"),
    @JsonSubTypes.Type(value = Rule.Finder.class, name = "finder")
})
public sealed interface Rule {
    String name();

    /** The columns of its own table that it depends on. */
    List<String> columns();

    /** This rule under another name, with each of its columns renamed. */
    Rule renamed(String other, UnaryOperator<String> column);

    default Rule named(String other) {
        return renamed(other, UnaryOperator.identity());
    }

    static @Nullable String renameOptional(@Nullable String column, UnaryOperator<String> rename) {
        return column == null ? null : rename.apply(column);
    }

    /** The key of the table. */
    record PrimaryKey(String name, String column) implements Rule {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new PrimaryKey(other, rename.apply(column));
        }
    }

    /** Keeps a column, or the elements of an array, to an enum's variants. They are sorted by name. */
    record Variants(String name, String column, boolean array, List<String> variants) implements Rule {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new Variants(other, rename.apply(column), array, variants);
        }
    }

    /** A {@code @belongs_to}. It may hold {@code tenant} to the parent's {@code parentTenant} as well. */
    record ForeignKey(
            String name,
            String column,
            Parent parent,
            boolean cascade,
            @Nullable String tenant,
            @Nullable String parentTenant)
            implements Rule {
        @Override
        public List<String> columns() {
            return tenant == null ? List.of(column) : List.of(tenant, column);
        }

        /** What each of its columns refers to. */
        public List<String> parentColumns() {
            return parentTenant == null ? List.of(parent.key()) : List.of(parentTenant, parent.key());
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new ForeignKey(
                    other, rename.apply(column), parent, cascade, renameOptional(tenant, rename), parentTenant);
        }

        public ForeignKey to(Parent other) {
            return new ForeignKey(name, column, other, cascade, tenant, parentTenant);
        }
    }

    /** The key that a foreign key refers to. */
    record Parent(String schema, String table, String key) {
        public static final Parent USER = new Parent("carrier", "users", "id");

        public static Parent model(String table, String key) {
            return new Parent("public", table, key);
        }

        public boolean belongsTo(String modelTable) {
            return equals(model(modelTable, key));
        }

        public String sql() {
            return Names.quote(schema) + "." + Names.quote(table);
        }
    }

    /**
     * An index.
     *
     * @param deletedAt the column that is null in the rows that it covers, if it leaves deleted rows out
     * @param only the values of the rows that it covers, if it serves a {@code where} rule
     */
    record Index(
            String name,
            Method method,
            List<Part> parts,
            @Nullable String deletedAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Grant.Match> only)
            implements Rule {
        Index(String name, Method method, List<Part> parts, @Nullable String deletedAt) {
            this(name, method, parts, deletedAt, null);
        }

        @Override
        public List<String> columns() {
            Stream<String> compared =
                    only == null ? Stream.ofNullable(deletedAt) : only.stream().map(Grant.Match::column);
            return Stream.concat(fields().stream(), compared).toList();
        }

        public List<String> fields() {
            return parts.stream().map(Part::column).toList();
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            List<Part> renamed = parts.stream()
                    .map(part -> new Part(rename.apply(part.column()), part.form()))
                    .toList();
            return new Index(
                    other,
                    method,
                    renamed,
                    renameOptional(deletedAt, rename),
                    only == null
                            ? null
                            : only.stream().map(match -> match.renamed(rename)).toList());
        }
    }

    /** The kinds of index. */
    enum Method {
        UNIQUE,
        BTREE,
        /** Finds text of any length, but only by equality. */
        HASH,
        /** GIN, on the elements of an array. */
        ELEMENTS,
        /** GIN with {@code pg_trgm}, for {@code ILIKE}. */
        TRIGRAM,
        /** GIN, on the keys of an instance's parties and observers. */
        PARTIES
    }

    /** One column of an index. */
    record Part(String column, Form form) {}

    /** How an index holds a column. */
    enum Form {
        PLAIN,
        LOWER_CASE,
        DESCENDING,
        DESCENDING_NULLS_LAST
    }

    /** Keeps a column that refers to a model whose key is its tenant to the row's own tenant. */
    record OwnTenant(String name, String column, String tenant) implements Rule {
        @Override
        public List<String> columns() {
            return List.of(column, tenant);
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new OwnTenant(other, rename.apply(column), rename.apply(tenant));
        }
    }

    /** A part of row security. The catalog lists one only while it is whole, and works for this login. */
    sealed interface Security extends Rule {}

    /** {@code ENABLE} and {@code FORCE}, with the policy that lets the login past them. */
    record Enforcement(String name) implements Security {
        public static final String NAME = "carrier_login";

        @Override
        public List<String> columns() {
            return List.of();
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new Enforcement(other);
        }
    }

    /** The restricted role's policy for each command. */
    record Policies(String name, Access access) implements Security {
        public static final String NAME = "carrier_policies";

        @Override
        public List<String> columns() {
            return access.columns();
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new Policies(other, access.renamed(rename));
        }
    }

    /** The restricted role's one policy on the table of a protocol. */
    record Readers(String name) implements Security {
        public static final String NAME = "carrier_readers";

        @Override
        public List<String> columns() {
            return PartySql.COLUMNS;
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new Readers(other);
        }
    }

    /** The trigger that keeps a caller from changing a row's owner. A policy cannot compare a row with what it was. */
    record FixedOwner(String name, String column) implements Security {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new FixedOwner(other, rename.apply(column));
        }
    }

    /** One of the {@link Finders}. */
    record Finder(String name, Finders.Kind kind, String column, String key, Access access) implements Security {
        @Override
        public List<String> columns() {
            return Stream.concat(Stream.of(column, key), access.columns().stream())
                    .toList();
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new Finder(other, kind, rename.apply(column), rename.apply(key), access.renamed(rename));
        }
    }

    /** Something under a name of Carrier's whose definition is not on record. It equals no wanted rule, so it is made anew. */
    record Stray(String name, boolean constraint) implements Rule {
        @Override
        public List<String> columns() {
            return List.of();
        }

        @Override
        public Rule renamed(String other, UnaryOperator<String> rename) {
            return new Stray(other, constraint);
        }
    }
}
