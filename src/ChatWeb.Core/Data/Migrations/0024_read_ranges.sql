-- What has been read past a mark, as ranges of stamps. A link to a later message reads what it shows and nothing before it.
alter table members add column read_ranges int8multirange not null default '{}';
update members set read_ranges = (select range_agg(int8range(stamp, stamp, '[]')) from unnest(read_ahead) stamp)
where cardinality(read_ahead) > 0;
alter table members drop column read_ahead;

alter table thread_marks add column read_ranges int8multirange not null default '{}';
