alter table chats
    add column emoji    text not null default '',
    add column pictured bigint; -- the change that gave it its picture, which is then part of the picture's URL

create table group_pictures (
    chat_id bigint primary key references chats,
    picture bytea  not null
);
