package carrier.schema;

import carrier.database.Authority;
import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.schema.layout.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the counts of {@link FileTables} true through changes of the schema, whoever made them. No trigger sees a column
 * or a table go, so the references are counted anew whenever the columns that can hold one are not those on record.
 */
final class FileUses {
    private static final String ROWS = Authority.FILE_TRIGGER;
    private static final String TRUNCATION = ROWS + "_truncate";

    /** {@code counted} tables have both triggers, and {@code visible} ones hide no row from this login. */
    private static final String COLUMNS = """
            select (select columns from carrier.counted_files), holder.* from (select) always left join (
            select c.oid || '.' || a.attnum, format('%%I.%%I', n.nspname, c.relname), quote_ident(a.attname),
              (select count(*) = 2 from pg_trigger
               where tgrelid = c.oid and tgname in ('%s', '%s') and tgenabled in ('O', 'A')) as counted,
              pg_has_role(c.relowner, 'usage') and (not row_security_active(c.oid) or exists (
                select from pg_policy where polrelid = c.oid and polname = '%s'
                  and case when polroles[1] <> 0 then pg_has_role(polroles[1], 'usage') end)) as visible
            from pg_depend d
              join pg_attribute a on a.attrelid = d.objid and a.attnum = d.objsubid and a.atttypid = d.refobjid
              join pg_class c on c.oid = a.attrelid join pg_namespace n on n.oid = c.relnamespace
            where d.refclassid = 'pg_type'::regclass and d.refobjid = 'carrier.file'::regtype
              and d.classid = 'pg_class'::regclass and c.relkind = 'r' and c.relpersistence <> 't'
            ) holder on true order by 2""".formatted(ROWS, TRUNCATION, Rule.Enforcement.NAME);

    private static final String TRIGGERS = """
            create or replace trigger %2$s after insert or update or delete on %1$s
              for each row execute function carrier.count_file_uses();
            create or replace trigger %3$s before truncate on %1$s execute function carrier.count_file_uses()""";

    private static final String SPARE_TRIGGERS = """
            select format('drop trigger %I on %s', tgname, tgrelid::regclass) from pg_trigger
            where tgfoid = 'carrier.count_file_uses'::regproc and not exists (
              select from pg_attribute where attrelid = tgrelid and atttypid = 'carrier.file'::regtype)""";

    /** The lock waits for those who have changed a count, and holds off those who are about to. */
    private static final String RECOUNT = """
            lock table carrier.files in share row exclusive mode;
            update carrier.files f set uses = actual.uses
            from (select id, count(held.file) as uses
                  from carrier.files left join (%s) held (file) on held.file = id group by id) actual
            where f.id = actual.id and f.uses <> actual.uses""";

    private record Holder(String identity, String table, String column, boolean counted, boolean visible) {}

    private final Work work;
    private final List<Holder> holders = new ArrayList<>();
    private final @Nullable String recordedColumns;

    FileUses(Work work) {
        this.work = work;
        recordedColumns = work.one(Query.read(COLUMNS), row -> {
                    if (row.optionalText(1) != null) {
                        holders.add(new Holder(row.text(1), row.text(2), row.text(3), row.bool(4), row.bool(5)));
                    }
                    return Optional.ofNullable(row.optionalText(0));
                })
                .orElse(null);
    }

    /** While a row may be out of sight nothing is counted, since its file would be taken for unused. */
    boolean areCurrent() {
        return holders.stream().filter(Holder::visible).allMatch(Holder::counted)
                && (!areAllVisible() || columns().equals(recordedColumns));
    }

    /** The caller holds the schema's lock. */
    void update() {
        if (areCurrent()) {
            return;
        }
        holders.stream()
                .filter(holder -> holder.visible() && !holder.counted())
                .map(Holder::table)
                .distinct()
                .forEach(table -> work.execute(Query.script(TRIGGERS.formatted(table, ROWS, TRUNCATION))));
        work.rows(Query.read(SPARE_TRIGGERS), row -> row.text(0)).forEach(sql -> work.execute(Query.script(sql)));
        if (areAllVisible()) {
            work.execute(Query.script(RECOUNT.formatted(references())));
            work.execute(Query.of("update carrier.counted_files set columns = ?", Bind.text(columns())));
        }
    }

    private boolean areAllVisible() {
        return holders.stream().allMatch(Holder::visible);
    }

    private String columns() {
        return holders.stream().map(Holder::identity).collect(Collectors.joining(" "));
    }

    private String references() {
        return holders.stream()
                .map(holder -> " union all select (" + holder.column() + " ->> 'id')::uuid from only " + holder.table())
                .collect(Collectors.joining("", "select null::uuid", ""));
    }
}
