insert into marks (label) values ('migrated');
