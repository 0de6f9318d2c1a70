\set row random(0, :rows - 1)
\set key 100000000000 + :row
\set company :row % 100
\startpipeline
begin;
select set_config('role', 'pg_database_owner', true), set_config('carrier.current_tenant', 'company-' || :company, true),
  set_config('carrier.current_user', '00000000-0000-4000-8000-100000000000', true), set_config('carrier.current_roles', 'clerk', true);
select id, company, subject, priority, created_at from tickets where id = ('00000000-0000-4000-8000-' || :key)::uuid;
commit;
\endpipeline
