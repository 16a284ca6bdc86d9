alter table site_settings add column call_pattern text;

create table calls (
    message_id bigint primary key references messages,
    url        text   not null
);
