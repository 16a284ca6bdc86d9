alter table site_settings
    add column members_start_groups boolean not null default true,
    add column members_add_emoji    boolean not null default true;

alter table chats add column only_managers_mention_all boolean not null default false;

create table blocks (
    person_id  bigint not null references people,
    blocked_id bigint not null references people,
    primary key (blocked_id, person_id)
);
-- The direct_key of the chat between the two.
create index blocks_direct_key on blocks ((least(person_id, blocked_id)::text || ' ' || greatest(person_id, blocked_id)::text));

-- The reports that wait for an admin.
create table reports (
    message_id bigint not null references messages,
    person_id  bigint not null references people,
    created    bigint not null default clock_stamp(),
    reason     text   not null,
    content    text, -- as it was reported, so that an edit cannot hide it. Null once the message is deleted
    primary key (message_id, person_id)
);
