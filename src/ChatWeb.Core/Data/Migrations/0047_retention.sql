-- A null number of days follows the next wider rule, and in the end keeps for good. Zero keeps for good at once.
alter table site_settings
    add column retention_days        integer,
    add column direct_retention_days integer,
    add column file_retention_days   integer,
    add column ip_retention_days     integer,
    add column retention_keeps_pins  boolean not null default false,
    add column managers_may_shorten  boolean not null default false;

alter table chats
    add column retention_days         integer, -- set by an admin
    add column manager_retention_days integer,
    add column is_held                boolean not null default false,
    add column is_deleted             boolean not null default false, -- an empty row stays, for the audit log and for later imports
    add column expired                bigint  not null default 0,     -- the last change that removed old messages or files
    add column expired_through        bigint  not null default 0,     -- the newest message that such changes touched, since the floor
    add column expired_pages          bigint  not null default 0,     -- older pages that end up to here have changed with them
    add column head_before_expiry     bigint  not null default 0;

alter table people add column is_held boolean not null default false;
create index people_held on people (id) where is_held;

create index audit_with_address on audit (at) where address <> '';
create index scheduled_replies on scheduled (reply_to) where reply_to is not null;

-- The hourly run. It is in no backup.
create table retention_runs (
    one         boolean primary key default true check (one),
    due_at      timestamptz not null default now() + interval '1 hour', -- a node that is running keeps it just ahead of now
    finished_at timestamptz
);
insert into retention_runs default values;
