create view mark_counts as select label, count(*) as times from marks group by label;
