-- Written by `carrier migrate generate`. It runs in one transaction.
-- You may edit it until a database has run it.

-- Create the table of `Part`.
create table "public"."parts" (
  "sku" text not null,
  "name" text not null,
  "available" bigint not null default '0'::bigint,
  "minimum" bigint not null default '0'::bigint,
  "updated_at" timestamptz not null default now()
);

-- Create the table of `Reservation`.
create table "public"."reservations" (
  "id" uuid not null default gen_random_uuid(),
  "sku" text not null,
  "quantity" bigint not null,
  "repair" text not null,
  "created_at" timestamptz not null default now()
);

-- Add the primary key of `Part.sku`.
alter table "public"."parts" add constraint "parts_pkey_13735870" primary key ("sku");

-- Add an index of `Part.name`.
do $body$ begin
  if to_regtype('gtrgm') is not null then -- pg_trgm is there
    create index "parts_name_trgm_bec047e9" on "public"."parts" using gin ("name" gin_trgm_ops);
  end if;
end $body$;

-- Add the row security of `Part`.
drop policy if exists carrier_login on "public"."parts";
create policy carrier_login on "public"."parts" to current_user using (true);
alter table "public"."parts" enable row level security, force row level security;

-- Add the policy of `Part`.
drop policy if exists carrier_select on "public"."parts";
drop policy if exists carrier_insert on "public"."parts";
drop policy if exists carrier_update on "public"."parts";
drop policy if exists carrier_delete on "public"."parts";
create policy carrier_select on "public"."parts" for select to pg_database_owner
  using ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['buyer', 'storekeeper']::text[]));
create policy carrier_insert on "public"."parts" for insert to pg_database_owner
  with check ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]));
create policy carrier_update on "public"."parts" for update to pg_database_owner
  using ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]))
  with check ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]));
create policy carrier_delete on "public"."parts" for delete to pg_database_owner
  using ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]));

-- Add a lookup function of `Part`.
drop function if exists "carrier"."parts_name_sku_text_05363163";
create function "carrier"."parts_name_sku_text_05363163"(text) returns setof text
  language plpgsql stable security definer
  set search_path = pg_catalog, pg_temp set plan_cache_mode = force_custom_plan
  as $body$
#variable_conflict use_column
declare "the tenant" text := nullif(current_setting('carrier.current_tenant', true), '');
begin
  return query select "sku" from "public"."parts"
  where "name" ilike $1
    and (select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['buyer', 'storekeeper']::text[]);
end$body$;
revoke all on function "carrier"."parts_name_sku_text_05363163" from public;
grant execute on function "carrier"."parts_name_sku_text_05363163" to pg_database_owner;

-- Add the primary key of `Reservation.id`.
alter table "public"."reservations" add constraint "reservations_pkey_cf19291b" primary key ("id");

-- Add an index of `Reservation.sku`.
create index "reservations_sku_idx_9fdc77e0" on "public"."reservations"("sku");

-- Add an index of `Reservation.repair`.
create index "reservations_repair_idx_ed32528e" on "public"."reservations"("repair");

-- Add the row security of `Reservation`.
drop policy if exists carrier_login on "public"."reservations";
create policy carrier_login on "public"."reservations" to current_user using (true);
alter table "public"."reservations" enable row level security, force row level security;

-- Add the policy of `Reservation`.
drop policy if exists carrier_select on "public"."reservations";
drop policy if exists carrier_insert on "public"."reservations";
drop policy if exists carrier_update on "public"."reservations";
drop policy if exists carrier_delete on "public"."reservations";
create policy carrier_select on "public"."reservations" for select to pg_database_owner
  using ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['buyer', 'storekeeper']::text[]));
create policy carrier_insert on "public"."reservations" for insert to pg_database_owner
  with check ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]));
create policy carrier_update on "public"."reservations" for update to pg_database_owner
  using ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]))
  with check ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]));
create policy carrier_delete on "public"."reservations" for delete to pg_database_owner
  using ((select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['storekeeper']::text[]));

-- Add the foreign key of `Reservation.sku`.
alter table "public"."reservations" add constraint "reservations_sku_fkey_a643b4d2" foreign key ("sku") references "public"."parts" ("sku");
