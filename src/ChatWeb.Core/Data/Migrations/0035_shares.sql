-- A message that another one shows quoted.
create table shares (
    message_id bigint  not null references messages,
    source_id  bigint  not null references messages,
    position   integer not null,
    url        text,             -- the link in the text that it stands for, or null if it came from "Share"
    group_name text,             -- the name that its group had then, if that was another, open one
    is_warned  boolean not null, -- whether it was in a private chat, and its sharer had been told so
    primary key (message_id, source_id)
);
create index shares_source on shares (source_id);
