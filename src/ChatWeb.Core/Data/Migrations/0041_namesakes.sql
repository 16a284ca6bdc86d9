-- Pages tell open groups of one name apart by this number. The first has none.
alter table chats add column namesake integer;

update chats c set namesake = numbered.place
from (select id, row_number() over (partition by lower(name) order by archived, id) as place from chats where kind = 'Open') numbered
where c.id = numbered.id and numbered.place > 1;
