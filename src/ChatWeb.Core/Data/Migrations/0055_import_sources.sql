-- An import's source is Slack or Mattermost. The ids that are stored stay as they are.
alter table people rename column slack_id to source_id;
alter table chats rename column slack_id to source_id;

-- Tells apart the posts of one millisecond, where the source has no ids.
alter table import_sources add column fingerprint bigint;

-- What imports have given each member, so that a later one undoes nothing that was changed here.
alter table imported_members
    add column read         bigint,
    add column is_favourite boolean not null default false,
    add column is_muted     boolean not null default false;

-- An imported message counts as unread only if its export had read marks.
alter table messages add column has_read_marks boolean not null default false;
drop index messages_unread;
create index messages_unread on messages (chat_id, created) include (sender_id)
    where not deleted and (not imported or has_read_marks) and placement <> 'Thread';
