-- How far each chat's changes have been turned into jobs. A chat with no row starts from its beginning.
create table follow_up_cursors (
    chat_id bigint primary key,
    cursor  bigint not null
) with (fillfactor = 50);
insert into follow_up_cursors select id, head from chats;

create table jobs (
    kind          text     not null,
    target        bigint   not null, -- whom it is for, such as a device or a person
    chat_id       bigint   not null, -- zero for none
    lane          text     not null, -- the server that it waits on
    messages      bigint[] not null,
    due           bigint   not null,
    leased_until  bigint   not null default 0,
    failures      integer  not null default 0,
    failing_since bigint,
    primary key (kind, target, chat_id)
);
create index jobs_due on jobs (due);

create table job_failures (
    kind   text primary key,
    at     bigint not null,
    reason text   not null
);
