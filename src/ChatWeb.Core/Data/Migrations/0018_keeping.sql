alter table chats add column topic text not null default '';

alter table messages add column pinned bigint; -- the change that pinned it
create index messages_pinned on messages (chat_id, pinned) where pinned is not null;

create table saved (
    person_id  bigint  not null references people,
    message_id bigint  not null references messages,
    chat_id    bigint  not null,
    saved      bigint  not null default clock_stamp(),
    remind_at  bigint,
    is_due     boolean not null default false, -- from then until its person has dealt with it
    primary key (person_id, message_id)
);
create index saved_message on saved (message_id);
create index saved_waiting on saved (remind_at) where remind_at is not null and not is_due;
create index saved_due on saved (person_id, chat_id) where is_due;
