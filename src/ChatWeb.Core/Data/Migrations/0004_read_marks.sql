-- The arrays hold the created stamps of the messages that are exceptions to the read mark.
alter table members
    add column read_ahead    bigint[] not null default '{}', -- past the mark, but read in their thread
    add column late_mentions bigint[] not null default '{}', -- came to mention the member by an edit, and not seen since
    add column revision      bigint   not null default 0;    -- rises each time that the member's marks move
