-- Every stored row passed the narrower check, so the table is not scanned.
alter table messages
    drop constraint messages_format_check,
    add constraint messages_format_check check (format in ('Chat', 'CommonMark', 'Extended', 'Composer', 'Gfm')) not valid;
