-- The messages that have one of a member's keywords, and do not mention them anyway.
create table keyword_hits (
    message_id bigint not null references messages,
    person_id  bigint not null references people,
    chat_id    bigint not null,
    created    bigint not null,
    thread_id  bigint, -- only for a reply that shows in its thread alone
    primary key (message_id, person_id)
);
create index keyword_hits_person on keyword_hits (person_id, chat_id, created);
