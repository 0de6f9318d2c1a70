package carrier.schema;

import java.util.List;

/**
 * Where the bytes of models' files are. A column of the domain {@code carrier.file} refers to one, and triggers count those
 * references, so it makes no difference what changes or deletes a row. A file that has none at a commit is deleted.
 */
final class FileTables {
    private static final String STORAGE = """
            create domain carrier.file as jsonb;
            create table carrier.files (
              id uuid primary key,
              uses bigint not null default 0,
              offered xid8 not null default pg_current_xact_id()
            );
            create table carrier.file_chunks (
              file uuid not null references carrier.files on delete cascade,
              start bigint not null,
              bytes bytea not null,
              primary key (file, start)
            );
            alter table carrier.file_chunks alter bytes set storage external;
            create table carrier.counted_files (columns text not null);
            insert into carrier.counted_files values ('');
            """;

    /**
     * The columns are looked up for each row, so no trigger stands in the way of renaming or dropping one. The restricted
     * role may refer only to a file that Carrier has offered in the same transaction, for a value that the program holds.
     */
    private static final String COUNTING = """
            create function carrier.count_file_uses() returns trigger
            language plpgsql security definer set search_path = pg_catalog, pg_temp
            as $$ declare field name; was jsonb; becomes jsonb; begin
              for field in select attname from pg_attribute
                           where attrelid = tg_relid and atttypid = 'carrier.file'::regtype and not attisdropped loop
                if tg_op = 'TRUNCATE' then
                  execute format('update carrier.files f set uses = f.uses - gone.uses
                    from (select (%I ->> ''id'')::uuid as id, count(*) as uses from only %s group by 1) gone
                    where f.id = gone.id', field, tg_relid::regclass);
                  continue;
                end if;
                execute format('select ($1).%1$I, ($2).%1$I', field) into was, becomes using old, new;
                continue when was is not distinct from becomes;
                if becomes is not null then
                  update carrier.files set uses = uses + 1
                  where id = (becomes ->> 'id')::uuid
                    and (offered = pg_current_xact_id() or current_setting('role') <> 'pg_database_owner');
                  if not found then
                    raise insufficient_privilege using constraint = tg_name,
                      message = format('%s.%s takes only a file that Carrier has stored for it', tg_table_name, field);
                  end if;
                end if;
                update carrier.files set uses = uses - 1 where id = (was ->> 'id')::uuid;
              end loop;
              return null;
            end $$;

            create function carrier.delete_unused_file() returns trigger
            language plpgsql security definer set search_path = pg_catalog, pg_temp
            as $$ begin
              delete from carrier.files where id = new.id and uses = 0;
              return null;
            end $$;

            revoke all on function carrier.count_file_uses(), carrier.delete_unused_file() from public;
            create constraint trigger carrier_files_unused after insert or update of uses on carrier.files
              initially deferred for each row when (new.uses = 0) execute function carrier.delete_unused_file()""";

    static final OwnTables TABLES = new OwnTables("files", List.of(STORAGE + COUNTING));

    private FileTables() {}
}
