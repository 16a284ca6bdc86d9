-- When cache keys were asked for, on all nodes. A forecast replays these under other TTLs.
create table cache_traces (
    kind     text        not null,
    minute   timestamptz not null,
    requests bigint      not null, -- all of them, in the sample or not
    level    integer     not null, -- the sample holds one key in 2^level
    asks     bytea       not null,
    primary key (kind, minute)
);
