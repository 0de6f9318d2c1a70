package carrier.sql;

import carrier.database.Authority;
import carrier.database.Query;
import carrier.database.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something in the database that holds no data of its own, and so can be dropped and made again.
 *
 * @param kind as {@code drop} names it
 * @param identity its quoted name, with all that {@code drop} needs to find it
 */
record DatabaseObject(String kind, String identity) {
    /** An object as it is now. The version changes when a view is replaced, or anything but an index is made anew. */
    record Sighting(DatabaseObject object, @Nullable String schema, String version) {}

    /** Object ids below 16384 are PostgreSQL's own. What is a part of another object comes and goes with that one. */
    private static final Query ALL = Query.read("""
            select o.type, o.identity, o.schema, version
            from (
                select c.tableoid, c.oid, concat((select min(oid || ' ' || xmin) from pg_rewrite where ev_class = c.oid))
                  from pg_class c where c.oid >= 16384 and relkind in ('v', 'm', 'i', 'I') and relpersistence <> 't'
                    and relnamespace <> 'pg_toast'::regnamespace
                union all select tableoid, oid, oid::text from pg_proc where oid >= 16384
                union all select tableoid, oid, oid::text from pg_type where oid >= 16384
                union all select tableoid, oid, oid::text from pg_operator where oid >= 16384
                union all select tableoid, oid, oid::text from pg_rewrite where oid >= 16384
                union all select tableoid, oid, oid::text from pg_trigger
                union all select tableoid, oid, oid::text from pg_policy
            ) found (catalog, id, version), pg_identify_object(catalog, id, 0) o
            where o.identity is not null and not exists (
                select from pg_depend where classid = catalog and objid = id and deptype in ('i', 'e', 'P'))
            order by id desc
            """).asPrivileged();

    /** All of them, the newest first. */
    static List<Sighting> all(Work work) {
        return work.rows(
                ALL,
                row -> new Sighting(new DatabaseObject(row.text(0), row.text(1)), row.optionalText(2), row.text(3)));
    }

    /** Drops it unless something needs it: a cascade could take a column with it. */
    boolean drop(Work work) {
        return Objection.to(work, () -> work.execute(Query.script("drop " + kind + " if exists " + identity))) == null;
    }

    /** Lets the restricted role use it, and makes a view show only the rows that its reader may see. */
    void open(Work work) {
        String toRole = " " + identity + " to " + Authority.ROLE;
        List<String> statements = switch (kind) {
            case "view" ->
                List.of(
                        "alter view " + identity + " set (security_invoker = true)",
                        "grant select, insert, update, delete on" + toRole);
            case "materialized view" -> List.of("grant select on" + toRole);
            case "function", "aggregate" -> List.of("grant execute on function" + toRole);
            default -> List.of();
        };
        statements.forEach(statement -> work.execute(Query.script(statement)));
    }
}
