create table custom_emoji (
    name       text collate "C" primary key,
    picture    bytea not null,
    animation  bytea,
    created_by bigint references people -- null for one that was imported
);
