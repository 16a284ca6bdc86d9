-- Where a message shows: in the chat, only in its thread, or written in its thread and also sent to the chat.
alter table messages add column placement text not null default 'Chat' check (placement in ('Chat', 'Thread', 'Both'));

drop index messages_unread, messages_thread;
create index messages_unread on messages (chat_id, created) include (sender_id)
    where not deleted and not imported and placement <> 'Thread';
create index messages_thread on messages (thread_id, created) where thread_id is not null;

create table thread_marks (
    thread_id bigint not null references messages,
    person_id bigint not null references people,
    chat_id   bigint not null,
    follows   boolean,                   -- null for someone who has only read it
    read      bigint not null,
    latest    bigint not null default 0, -- the last reply
    primary key (thread_id, person_id)
);
create index thread_marks_person on thread_marks (person_id);
create index thread_marks_unread on thread_marks (person_id, chat_id) where follows and latest > read;
