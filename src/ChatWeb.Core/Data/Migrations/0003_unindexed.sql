-- Messages whose words are out of date. SQL cannot work those out, so the program renews them and empties this table.
create table unindexed (message_id bigint primary key);

-- The index gains symbols, the names of mentioned people, and further letters that fold together.
insert into unindexed select id from messages where not deleted;
