alter table files
    add column position    integer not null default 0,
    add column chat_id     bigint,
    add column created     bigint,
    add column media_type  text, -- set only for video and audio
    add column is_animated boolean not null default false,
    add column is_cropped  boolean not null default false, -- whether its thumbnail shows only the top
    drop constraint files_pkey,
    add primary key (message_id, position);

-- A GIF that does not move loses nothing by being shown as one that does.
update files set chat_id = m.chat_id, created = m.created, is_animated = image_type is not distinct from 'image/gif'
from messages m where m.id = message_id;

alter table files alter chat_id set not null, alter created set not null;
create index files_chat on files (chat_id, created, position);
