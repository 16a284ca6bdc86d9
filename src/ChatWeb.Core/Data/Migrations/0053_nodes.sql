-- Each running node renews its row, and deletes it when it stops. It is in no backup.
create table nodes (
    host         text        not null,
    url          text        not null,
    version      text        not null,
    started_at   timestamptz not null,
    seen_at      timestamptz not null,
    streams      integer     not null,
    memory_bytes bigint      not null,
    has_redis    boolean     not null,
    is_disk_low  boolean     not null,
    primary key (host, url)
);
