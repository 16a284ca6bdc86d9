alter table people add column hides_presence boolean not null default false;
