\set category random(0, 999)
select page.*, total from (select count(*) as total from products where category = 'category-' || :category) counted
left join (select id, name, category, price, in_stock, created_at from products
  where category = 'category-' || :category order by price, id limit 20) page on true
order by price, id;
