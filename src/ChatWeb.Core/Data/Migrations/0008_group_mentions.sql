alter table mentions
    add column by_name boolean not null default true, -- false for someone whom only @all or @here has reached
    add column added   bigint;                        -- the change that added it, if the message was already there

-- Showing a message must not read the thousands of rows of an @all.
create index mentions_by_name on mentions (message_id) where by_name;
create index mentions_added on mentions (chat_id, added) where added is not null;

create table last_seen (
    person_id bigint primary key,
    at        bigint not null
);
