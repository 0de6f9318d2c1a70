\set key 100000000000 + random(0, :rows - 1)
select id, name, category, price, in_stock, created_at from products where id = ('00000000-0000-4000-8000-' || :key)::uuid;
