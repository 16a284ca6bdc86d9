-- Every stored row passed the narrower check, so the table is not scanned.
alter table messages
    drop constraint messages_format_check,
    add constraint messages_format_check check (format in ('Chat', 'CommonMark', 'Extended', 'Composer')) not valid;

-- People named only inside a quote or struck text. They show as mentions, and are not notified.
create table quiet_mentions (
    message_id bigint not null references messages,
    person_id  bigint not null references people,
    chat_id    bigint not null,
    stamp      bigint not null,
    written    text   not null,
    primary key (message_id, person_id)
);
create index quiet_mentions_person on quiet_mentions (person_id);

-- Everyone whose name a message shows. The stamp is that of the change which named them.
create view named_people as
    select message_id, person_id, chat_id, coalesce(added, created) as stamp, written from mentions where by_name
    union all select message_id, person_id, chat_id, stamp, written from quiet_mentions;

-- Set for someone who follows only up to "latest", the reply that reached them through @all, @here or a team.
alter table thread_marks add column is_once boolean not null default false;
