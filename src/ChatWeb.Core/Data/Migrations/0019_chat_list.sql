alter table members
    add column is_favourite boolean not null default false,
    add column hidden       bigint; -- the head at which a direct chat was hidden. A later message brings it back
