-- Copies what the database holds, and writes carrier_test.reset(), which brings that back. Deleting a few rows takes
-- far less time than truncating tables or cloning a database, and leaves connections and their plans as they are.
create schema carrier_test;

create view carrier_test.relations as
  select c.oid, c.relkind, c.relispopulated, format('%I.%I', n.nspname, c.relname) as name
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where n.nspname !~ '^pg_' and n.nspname not in ('information_schema', 'carrier_test');

do $$
declare
  steps text := '';
  relation record;
  columns text;
  filled boolean;
  last bigint;
  called boolean;
begin
  for relation in select * from carrier_test.relations where relkind = 'r' loop
    steps := steps || format('delete from only %s; ', relation.name);
    execute format('select exists (select from only %s)', relation.name) into filled;
    continue when not filled;
    select string_agg(quote_ident(attname), ', ') into columns from pg_attribute
      where attrelid = relation.oid and attnum > 0 and not attisdropped and attgenerated = '';
    execute format('create table carrier_test.rows_%s as select %s from only %s', relation.oid, columns, relation.name);
    steps := steps || format(
      'insert into %s (%s) overriding system value table carrier_test.rows_%s; ', relation.name, columns, relation.oid);
  end loop;

  for relation in select * from carrier_test.relations where relkind = 'S' loop
    execute format('select last_value, is_called from %s', relation.name) into last, called;
    steps := steps || format('perform setval(%L, %s, %L); ', relation.name, last, called);
  end loop;

  -- A view is younger than those that it reads.
  for relation in select * from carrier_test.relations where relkind = 'm' order by oid loop
    steps := steps || format(
      'refresh materialized view %s with %s data; ', relation.name, case when relation.relispopulated then '' else 'no' end);
  end loop;

  -- As a replica it fires no trigger and checks no foreign key, so the order of the tables does not matter.
  execute format(
    'create function carrier_test.reset() returns void language plpgsql set session_replication_role = replica as %L',
    '#variable_conflict use_column' || chr(10) || 'begin ' || steps || 'end');
end $$;
