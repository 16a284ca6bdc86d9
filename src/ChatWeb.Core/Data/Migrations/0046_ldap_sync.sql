-- A node claims each hour's sync by moving started_at. It is in no backup.
create table ldap_sync (
    one          boolean primary key default true check (one),
    started_at   timestamptz,
    succeeded_at timestamptz
);
