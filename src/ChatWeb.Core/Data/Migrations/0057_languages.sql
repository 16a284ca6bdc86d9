-- Each holds a BCP 47 tag, or null. A person's own choice comes first, then their browser's, then the site's default.
alter table people
    add column language         text,
    -- What their browser last asked for, which mail and pushes go by.
    add column browser_language text;

alter table site_settings add column language text;
