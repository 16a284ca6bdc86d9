alter table messages
    drop constraint messages_format_check,
    add constraint messages_format_check check (format in ('Chat', 'CommonMark', 'Extended'));

-- What imports have given each message, so that a later one undoes nothing that was changed here. Version 1.0 left no row.
create table import_sources (
    message_id bigint primary key,
    edited     bigint   not null, -- when Slack's text was last edited
    text       bigint   not null, -- a fingerprint of the text as it was imported
    parts      bigint[] not null  -- those of its reactions, its files and its pin
);

-- What Slack last said, and when it had said so.
alter table chats
    add column imported_topic text,
    add column imported_as_of bigint not null default 0;

alter table people
    add column imported_as_guest   boolean not null default false,
    add column imported_as_deleted boolean not null default false,
    add column imported_as_of      bigint  not null default 0;

-- The last import that was uploaded on the page.
create table import_runs (
    one     boolean primary key default true check (one),
    name    text    not null,
    is_dry  boolean not null,
    share   float8  not null default 0,
    alive   bigint  not null default clock_stamp(), -- when its node was last heard from
    report  text,
    failure text
);
