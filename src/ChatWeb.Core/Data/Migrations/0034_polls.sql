-- The message is the question. The counts stand here, so that showing a poll reads no votes, and erasing a voter reveals none.
create table polls (
    message_id   bigint    primary key references messages,
    options      text[]    not null,
    counts       integer[] not null,
    voters       integer   not null,
    is_multiple  boolean   not null,
    is_anonymous boolean   not null,
    is_closed    boolean   not null
);

create table votes (
    message_id bigint   not null references messages,
    person_id  bigint   not null references people,
    options    bigint[] not null, -- counted from 0
    primary key (message_id, person_id)
);
create index votes_person on votes (person_id);

-- A member's latest votes in the chat, for their own row of the chat list.
alter table members add column recent_votes text[] not null default '{}';
