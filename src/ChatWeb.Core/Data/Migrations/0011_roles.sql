alter table people
    add column is_guest  boolean not null default false,
    add column is_erased boolean not null default false,
    add constraint people_one_role check (not (is_admin and is_guest));

alter table chats
    add column has_managers     boolean not null default false, -- otherwise every member manages it
    add column is_read_only     boolean not null default false,
    add column is_for_newcomers boolean not null default false;

alter table members add column is_manager boolean not null default false;

-- The quiet lines between messages. They are no messages, so nothing counts, lists, finds or announces them.
create table chat_events (
    chat_id    bigint not null references chats,
    created    bigint not null,
    deed       text   not null,
    actor_id   bigint not null references people,
    subject_id bigint references people,
    detail     text   not null,
    primary key (chat_id, created)
);

alter table links
    add column is_single_use boolean  not null default false,
    add column is_for_guest  boolean  not null default false,
    add column groups        bigint[] not null default '{}';

-- Without its row, the site has these defaults.
create table site_settings (
    one                    boolean primary key default true check (one),
    name                   text,
    requires_second_factor boolean not null default false
);

-- The username that the text has, which stays when its person takes another.
alter table mentions add column written text;
update mentions set written = p.username from people p where p.id = person_id and by_name;
