package carrier.schema.change;

import carrier.schema.layout.Grant;
import carrier.schema.layout.Names;
import carrier.schema.layout.PartySql;
import carrier.schema.layout.Rule;
import carrier.schema.layout.SqlText;
import carrier.schema.layout.Table;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.ConstraintTypeStep;
import org.jooq.CreateIndexIncludeStep;
import org.jooq.CreateIndexStep;
import org.jooq.Name;
import org.jooq.OrderField;
import org.jooq.impl.DSL;

/** Renders the DDL of rules. */
public final class RuleDdl {
    private RuleDdl() {}

    public static List<String> add(Table table, Rule rule) {
        if (rule instanceof Rule.Security security) {
            return AccessDdl.add(table, security);
        }
        return List.of(
                rule instanceof Rule.Index index
                        ? createIndex(table, index)
                        : Ddl.render(Ddl.alter(table).add(constraint(rule))));
    }

    /** A finder names its table and its columns in its text, so it is made anew. */
    static List<String> rename(Table table, Rule rule, String name) {
        if (rule instanceof Rule.Security) {
            return Stream.concat(drop(table, rule).stream(), add(table, rule.named(name)).stream())
                    .toList();
        }
        return List.of(Ddl.render(
                isIndex(rule)
                        ? Ddl.jooq().alterIndex(indexName(rule)).renameTo(DSL.name(name))
                        : Ddl.alter(table)
                                .renameConstraint(DSL.name(rule.name()))
                                .to(DSL.name(name))));
    }

    static List<String> drop(Table table, Rule rule) {
        if (rule instanceof Rule.Security security) {
            return AccessDdl.drop(table, security);
        }
        return List.of(Ddl.render(
                isIndex(rule)
                        ? Ddl.jooq().dropIndex(indexName(rule))
                        : Ddl.alter(table).dropConstraint(DSL.name(rule.name()))));
    }

    private static org.jooq.Constraint constraint(Rule rule) {
        ConstraintTypeStep named = DSL.constraint(DSL.name(rule.name()));
        if (rule instanceof Rule.ForeignKey key) {
            Rule.Parent parent = key.parent();
            var reference = named.foreignKey(names(key.columns()))
                    .references(DSL.name(parent.schema(), parent.table()), names(key.parentColumns()));
            return key.cascade() ? reference.onDeleteCascade() : reference;
        }
        if (rule instanceof Rule.Variants variants) {
            return named.check(DSL.condition(DSL.raw(condition(variants))));
        }
        if (rule instanceof Rule.OwnTenant own) {
            return named.check(DSL.condition(DSL.raw(SqlText.condition(own))));
        }
        return named.primaryKey(names(rule.columns()));
    }

    private static Name[] names(List<String> columns) {
        return columns.stream().map(DSL::name).toArray(Name[]::new);
    }

    private static String condition(Rule.Variants rule) {
        String column = Names.quote(rule.column());
        String variants = SqlText.textArray(rule.variants());
        return rule.array()
                ? "array_remove(" + column + ", null) <@ " + variants
                : column + " = any (" + variants + ")";
    }

    /** jOOQ cannot name an index method, so all but B-trees are written out. */
    private static String createIndex(Table table, Rule.Index index) {
        String start = "create index " + Names.quote(index.name()) + " on " + table.sql() + " using ";
        String column = Names.quote(index.fields().get(0));
        return switch (index.method()) {
            case UNIQUE -> btree(Ddl.jooq().createUniqueIndex(DSL.name(index.name())), table, index);
            case BTREE -> btree(Ddl.jooq().createIndex(DSL.name(index.name())), table, index) + only(index);
            case HASH -> start + "hash (" + column + ")";
            // Entries that wait in a list would be read by every lookup.
            case PARTIES -> start + "gin (" + PartySql.KEYS + ") with (fastupdate = off)";
            case ELEMENTS -> start + "gin (" + column + ")";
            case TRIGRAM -> start + "gin (" + column + " gin_trgm_ops)";
        };
    }

    private static String only(Rule.Index index) {
        List<Grant.Match> only = index.only();
        return only == null
                ? ""
                : only.stream().map(Grant.Match::sql).collect(Collectors.joining(" and ", " where ", ""));
    }

    private static String btree(CreateIndexStep create, Table table, Rule.Index index) {
        List<OrderField<?>> parts =
                index.parts().stream().<OrderField<?>>map(RuleDdl::part).toList();
        CreateIndexIncludeStep whole = create.on(DSL.table(Ddl.nameOf(table)), parts);
        String deletedAt = index.deletedAt();
        return Ddl.render(
                deletedAt == null
                        ? whole
                        : whole.where(DSL.field(DSL.name(deletedAt)).isNull()));
    }

    private static OrderField<?> part(Rule.Part part) {
        var value = Ddl.verbatim(SqlText.expression(part));
        return switch (part.form()) {
            case PLAIN, LOWER_CASE -> value;
            case DESCENDING -> value.desc();
            case DESCENDING_NULLS_LAST -> value.desc().nullsLast();
        };
    }

    private static boolean isIndex(Rule rule) {
        return rule instanceof Rule.Index || (rule instanceof Rule.Stray stray && !stray.constraint());
    }

    private static Name indexName(Rule rule) {
        return DSL.name("public", rule.name());
    }
}
