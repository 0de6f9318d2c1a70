-- Fills the tables that bench/carrier's migration makes: psql -v rows=100000 -f seed.sql
-- Row n, from 0, has a key that a load generator can compute. A category has rows/1000 products, and a company rows/100 tickets.
insert into products (id, name, category, price, in_stock, created_at)
select ('00000000-0000-4000-8000-' || 100000000000 + n)::uuid, 'Product ' || n, 'category-' || n % 1000,
  n::bigint * 7919 % 100003, n % 3 > 0, timestamptz '2026-01-01 00:00Z' + n * interval '1.001 s'
from generate_series(0, :rows - 1) n;

insert into tickets (id, company, subject, priority, created_at)
select ('00000000-0000-4000-8000-' || 100000000000 + n)::uuid, 'company-' || n % 100, 'Ticket ' || n,
  n % 5, timestamptz '2026-01-01 00:00Z' + n * interval '1.001 s'
from generate_series(0, :rows - 1) n;

vacuum (freeze, analyze) products, tickets;
