-- What became of the latest backups. It is in no backup itself.
create table backup_state (
    one          boolean primary key default true check (one),
    made_at      timestamptz, -- the last whole backup, by schedule or by command
    path         text,
    size         bigint,
    scheduled_at timestamptz, -- when the schedule last wrote one
    busy_until   timestamptz, -- a node's lease, or the wait after a failure
    failure      text,        -- the variant of the audit entry, until a scheduled backup succeeds
    failure_args jsonb
);
