alter table site_settings
    add column person_upload_megabytes integer,
    add column site_upload_megabytes   integer;
