alter table bots add column sees_emails boolean not null default false;

-- A file from a bot keeps its title, and the id that the bot was given for it. Its copies in several chats share that.
alter table files add column title text, add column upload_id bigint;
create index files_upload on files (upload_id) where upload_id is not null;

-- When a bot last sent the member an ephemeral message, so that their open page asks for it.
alter table members add column last_ephemeral bigint;

-- How many of the last lines of a bot's message came from its attachments, which an update keeps or replaces by themselves.
create table bot_attachments (
    message_id bigint primary key references messages,
    lines      integer not null
);

-- What bots are told of and no other table holds. It lasts a day, and is in no backup.
create table bot_event_log (
    chat_id    bigint not null,
    stamp      bigint not null,
    kind       text   not null,
    person_id  bigint not null,
    inviter_id bigint,
    message_id bigint,
    emoji      text,
    primary key (chat_id, stamp)
);
create index bot_event_log_message on bot_event_log (message_id) where message_id is not null;
