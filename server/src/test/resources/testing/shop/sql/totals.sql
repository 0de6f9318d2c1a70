create materialized view note_total as select count(*) as total from notes;
create function recount() returns bigint language plpgsql as $$
begin
  refresh materialized view note_total;
  return (select total from note_total);
end $$;
