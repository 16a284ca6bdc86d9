-- The time from which "due" and "leased_until" were counted. One in the future shows that the clock has been set back.
alter table jobs add column counted_from bigint not null default clock_stamp();
