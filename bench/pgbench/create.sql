-- One statement, since a pipeline cannot hand the order's key to the audit entry.
\set quantity random(1, 100)
with made as (
  insert into orders (email, item, quantity) values ('buyer@example.com', 'Item', :quantity) returning *
), audited as (
  insert into carrier.audit_log (action, entity, entity_id, actor_id, tenant, metadata, created_at)
  select 'create', 'Order', id, '00000000-0000-4000-8000-100000000000', 'company-0',
    jsonb_build_object('email', email, 'item', item, 'quantity', quantity), now()
  from made
)
select id, created_at from made;
