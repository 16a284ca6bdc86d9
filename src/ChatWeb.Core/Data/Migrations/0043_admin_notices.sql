-- The entries of the audit log that admins are shown until they dismiss them. A topic has one, the latest.
create table admin_notices (
    topic    text primary key,
    audit_id bigint not null
);
