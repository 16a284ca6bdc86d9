alter table site_settings
    add column auto_ttls          text[] not null default '{}', -- the kinds of partial whose TTL follows the advice
    add column cache_budget_bytes bigint;

-- A node claims each round of tuning by moving this.
alter table this_installation add column tuned_at timestamptz;

alter table cache_counts
    add column wait_microseconds      bigint not null default 0,
    add column processor_microseconds bigint not null default 0;
