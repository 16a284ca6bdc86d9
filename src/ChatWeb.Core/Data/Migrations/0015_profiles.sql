alter table people
    add column theme       text    not null default 'System' check (theme in ('System', 'Light', 'Dark')),
    add column enter_sends boolean not null default true;

-- A person with no row has these defaults.
create table profiles (
    person_id    bigint primary key references people,
    title        text    not null default '',
    status       text    not null default '',
    status_until bigint,
    picture      bytea,
    skin_tone    integer not null default 1, -- as Slack numbers them, with 1 for none
    recent_emoji text[]  not null default '{}'
);
