-- What is already stored was written as CommonMark, and keeps that meaning.
alter table messages add column format text not null default 'CommonMark' check (format in ('Chat', 'CommonMark'));
