-- Whether time_zone came from a browser or an import, and so follows the browser. Otherwise its person chose it.
alter table people add column is_zone_automatic boolean not null default false;
