-- What became of the latest backups. It is in no backup itself.
create table backup_state (
    one          boolean primary key default true check (one),
    made_at      timestamptz, -- the last whole backup, by schedule or by command
    path         text,
    size         bigint,
    watched_at   timestamptz, -- when a node with Backup:Folder last looked, and its Backup:Every
    every        interval,
    scheduled_at timestamptz, -- when the schedule last wrote one, and where
    folder       text,
    leased_until timestamptz,
    retry_at     timestamptz,
    failure      text,        -- the variant of the audit entry, until a scheduled backup succeeds
    failure_args jsonb
);
