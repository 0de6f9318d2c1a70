-- Written by `carrier migrate generate`. It runs in one transaction.
-- You may edit it until a database has run it.

-- Create the table of `Order`.
create table "public"."orders" (
  "id" uuid not null default gen_random_uuid(),
  "email" text not null,
  "item" text not null,
  "quantity" bigint not null,
  "created_at" timestamptz not null default now()
);

-- Create the table of `Product`.
create table "public"."products" (
  "id" uuid not null default gen_random_uuid(),
  "name" text not null,
  "category" text not null,
  "price" bigint not null,
  "in_stock" boolean not null,
  "created_at" timestamptz not null default now()
);

-- Create the table of `Receipt`.
create table "public"."receipts" (
  "id" uuid not null default gen_random_uuid(),
  "number" bigint not null,
  "created_at" timestamptz not null default now()
);

-- Create the table of `Ticket`.
create table "public"."tickets" (
  "id" uuid not null default gen_random_uuid(),
  "company" text not null default case when current_setting('role') = 'pg_database_owner' then nullif(current_setting('carrier.current_tenant', true), '') end,
  "subject" text not null,
  "priority" bigint not null,
  "created_at" timestamptz not null default now()
);

-- Add the primary key of `Order.id`.
alter table "public"."orders" add constraint "orders_pkey_13c6b9f5" primary key ("id");

-- Add the primary key of `Product.id`.
alter table "public"."products" add constraint "products_pkey_d1fc8c5b" primary key ("id");

-- Add an index of `Product(category, price)`.
create index "products_category_price_idx_e236bae9" on "public"."products"("category", "price");

-- Add an index of `Product(price, id)`.
create index "products_price_asc_178aede7" on "public"."products"("price", "id");

-- Add the primary key of `Receipt.id`.
alter table "public"."receipts" add constraint "receipts_pkey_a8412b43" primary key ("id");

-- Add the primary key of `Ticket.id`.
alter table "public"."tickets" add constraint "tickets_pkey_ee61e31e" primary key ("id");

-- Add an index of `Ticket(company, id)`.
create index "tickets_company_id_idx_34a45108" on "public"."tickets"("company", "id");

-- Add the row security of `Ticket`.
drop policy if exists carrier_login on "public"."tickets";
create policy carrier_login on "public"."tickets" to current_user using (true);
alter table "public"."tickets" enable row level security, force row level security;

-- Add the policy of `Ticket`.
drop policy if exists carrier_select on "public"."tickets";
drop policy if exists carrier_insert on "public"."tickets";
drop policy if exists carrier_update on "public"."tickets";
drop policy if exists carrier_delete on "public"."tickets";
create policy carrier_select on "public"."tickets" for select to pg_database_owner
  using ("company" = (select nullif(current_setting('carrier.current_tenant', true), ''))
    and (select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['clerk']::text[]));
create policy carrier_insert on "public"."tickets" for insert to pg_database_owner
  with check ("company" = (select nullif(current_setting('carrier.current_tenant', true), ''))
    and (select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['clerk']::text[]));
create policy carrier_update on "public"."tickets" for update to pg_database_owner
  using ("company" = (select nullif(current_setting('carrier.current_tenant', true), ''))
    and (select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['clerk']::text[]))
  with check ("company" = (select nullif(current_setting('carrier.current_tenant', true), ''))
    and (select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['clerk']::text[]));
create policy carrier_delete on "public"."tickets" for delete to pg_database_owner
  using ("company" = (select nullif(current_setting('carrier.current_tenant', true), ''))
    and (select current_setting('carrier.system', true) = 'on' or string_to_array(current_setting('carrier.current_roles', true), ',') && array['clerk']::text[]));
