-- The open group that each #name meant when it was written.
create table group_links (
    message_id bigint not null references messages,
    written    text   not null,
    target     bigint not null references chats,
    primary key (message_id, written)
);

alter table site_settings add column shows_previews boolean not null default false;

create table previews (
    message_id  bigint  not null references messages,
    position    integer not null,
    address     text    not null,
    title       text, -- null if there was nothing to show, or the writer removed it
    description text,
    site        text,
    picture     bytea,
    primary key (message_id, position)
);
