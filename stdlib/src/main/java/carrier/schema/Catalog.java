package carrier.schema;

import carrier.database.Authority;
import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.change.AccessDdl;
import carrier.schema.layout.Rule;
import carrier.schema.layout.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What schema {@code public} really holds. It is read from the catalog's own columns, because the functions that spell
 * out a default or a definition lock the table.
 *
 * @param trigramSchema where {@code pg_trgm} is installed, if it is
 */
record Catalog(Map<String, Relation> relations, @Nullable String trigramSchema) {
    private static final String RELATIONS = """
            select c.relname::text, c.relkind in ('r', 'p')
            from pg_class c
            where c.relnamespace = to_regnamespace('public') and c.relkind not in ('i', 'I')""";

    private static final String COLUMNS = """
            select c.relname::text, a.attname::text,
              case when a.atttypid = (select oid from pg_type where typname = 'file' and typnamespace = to_regnamespace('carrier'))
                then 'carrier.file'
                else replace(format_type(a.atttypid, a.atttypmod), 'timestamp with time zone', 'timestamptz') end,
              not a.attnotnull, a.atthasdef, a.attidentity <> '', a.attgenerated <> ''
            from pg_class c join pg_attribute a on a.attrelid = c.oid
            where c.relnamespace = to_regnamespace('public') and c.relkind in ('r', 'p')
              and a.attnum > 0 and not a.attisdropped
            order by a.attnum""";

    private static final String RULES = """
            select c.relname::text, k.conname::text, true,
              (select string_agg(a.attname, ', ' order by a.attnum) from pg_attribute a
               where k.contype = 'p' and a.attrelid = c.oid and a.attnum = any (k.conkey))
            from pg_class c join pg_constraint k on k.conrelid = c.oid
            where c.relnamespace = to_regnamespace('public')
            union all
            select c.relname::text, i.relname::text, false, null
            from pg_class c join pg_index x on x.indrelid = c.oid join pg_class i on i.oid = x.indexrelid
            where c.relnamespace = to_regnamespace('public') and not x.indisprimary
            order by 2, 3""";

    /**
     * A finder reads with its owner's rights, so the login's policy must be its owner's too. Only its text names its
     * table. The finders are listed first, or all functions would be scanned once for each table. The owner of a
     * function that a {@code member} rule calls needs the login's policy as well.
     */
    private static final String SECURITY = """
            with enforced as (
              select c.oid, c.relname::text, p.polname::text, p.polroles[1] as login
              from pg_class c join pg_policy p on p.polrelid = c.oid and p.polname = '%1$s'
              where c.relnamespace = to_regnamespace('public') and c.relrowsecurity and c.relforcerowsecurity
                and case when p.polroles[1] not in (0, '%3$s'::regrole) then pg_has_role(p.polroles[1], 'usage') end),
            finders as materialized (
              select proname::text, proowner, split_part(split_part(prosrc, ' from "public"."', 2), '"', 1) as relname
              from pg_proc
              where pronamespace = to_regnamespace('carrier') and proacl is not null
                and has_function_privilege('%3$s', oid, 'execute'))
            select relname, polname from enforced
            union all
            select c.relname::text, '%2$s'
            from pg_class c join pg_policy p on p.polrelid = c.oid
            where c.relnamespace = to_regnamespace('public') and p.polname = any (%4$s)
              and p.polroles = array['%3$s'::regrole::oid]
              and not exists (
                select from pg_depend d join pg_proc f on d.refclassid = 'pg_proc'::regclass and f.oid = d.refobjid
                where d.classid = 'pg_policy'::regclass and d.objid = p.oid and f.prosecdef
                  and f.pronamespace = to_regnamespace('carrier')
                  and not (f.proacl is not null and has_function_privilege('%3$s', f.oid, 'execute')
                    and exists (select from enforced e where e.oid = c.oid and pg_has_role(f.proowner, e.login, 'usage'))))
            group by c.relname having count(*) = cardinality(%4$s)
            union all
            select c.relname::text, p.polname::text
            from pg_class c join pg_policy p on p.polrelid = c.oid and p.polname = '%6$s'
            where c.relnamespace = to_regnamespace('public') and p.polroles = array['%3$s'::regrole::oid]
            union all
            select c.relname::text, t.tgname::text
            from pg_class c join pg_trigger t on t.tgrelid = c.oid
            where c.relnamespace = to_regnamespace('public') and t.tgname = '%5$s' and t.tgenabled in ('O', 'A')
            union all
            select e.relname, f.proname
            from enforced e join finders f on f.relname = e.relname
            where pg_has_role(f.proowner, e.login, 'usage')
            order by 1, 2""".formatted(
            Rule.Enforcement.NAME,
            Rule.Policies.NAME,
            Authority.ROLE,
            SqlText.textArray(
                    AccessDdl.COMMANDS.stream().map(AccessDdl::policyName).toList()),
            Authority.OWNER_TRIGGER,
            Rule.Readers.NAME);

    private static final String TRIGRAM_SCHEMA =
            "select extnamespace::regnamespace::text from pg_extension where extname = 'pg_trgm'";

    /** A table, or something else that takes up a table's name. */
    record Relation(boolean table, List<Attribute> columns, List<Named> rules) {
        @Nullable
        Attribute column(String name) {
            return columns.stream()
                    .filter(column -> column.name().equals(name))
                    .findFirst()
                    .orElse(null);
        }

        @Nullable
        Named rule(String name) {
            return rules.stream()
                    .filter(rule -> rule.name().equals(name))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** A column. */
    record Attribute(
            String name, String sqlType, boolean nullable, boolean hasDefault, boolean identity, boolean generated) {
        boolean fillsItself() {
            return hasDefault || identity;
        }
    }

    /**
     * A constraint, an index, or a part of row security that is in order.
     *
     * @param key its columns, joined by commas, if it is the primary key
     */
    record Named(String name, boolean constraint, @Nullable String key) {}

    static Catalog read(Work work) {
        Map<String, Relation> relations = new TreeMap<>();
        for (var entry : work.rows(Query.read(RELATIONS), row -> Map.entry(row.text(0), row.bool(1)))) {
            relations.put(entry.getKey(), new Relation(entry.getValue(), new ArrayList<>(), new ArrayList<>()));
        }
        var columns = work.rows(
                Query.read(COLUMNS),
                row -> Map.entry(
                        row.text(0),
                        new Attribute(row.text(1), row.text(2), row.bool(3), row.bool(4), row.bool(5), row.bool(6))));
        var rules = work.rows(
                Query.read(RULES),
                row -> Map.entry(row.text(0), new Named(row.text(1), row.bool(2), row.optionalText(3))));
        columns.forEach(column -> of(relations, column.getKey()).columns().add(column.getValue()));
        rules.forEach(rule -> of(relations, rule.getKey()).rules().add(rule.getValue()));
        for (var entry : work.rows(Query.read(SECURITY), row -> Map.entry(row.text(0), row.text(1)))) {
            of(relations, entry.getKey()).rules().add(new Named(entry.getValue(), false, null));
        }
        return new Catalog(relations, work.first(Query.read(TRIGRAM_SCHEMA), row -> row.text(0)));
    }

    /** Somebody else may make a table between two of the queries. */
    private static Relation of(Map<String, Relation> relations, String name) {
        return relations.computeIfAbsent(name, absent -> new Relation(true, new ArrayList<>(), new ArrayList<>()));
    }
}
