-- Forms that were sent lately, so that a repeat is not acted on. It is in no backup.
create table submitted_forms (
    hash        text primary key,
    answer      bytea,       -- encrypted, under a key that only the form holds
    answered_at timestamptz, -- null while the first is being handled
    expires_at  timestamptz not null
);
