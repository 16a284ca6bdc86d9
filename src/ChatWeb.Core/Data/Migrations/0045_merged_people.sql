-- An account that was merged keeps its row in people, emptied as by an erasure, for the audit log and for later imports.
create table merged_people (
    person_id bigint primary key references people,
    into_id   bigint not null references people,
    username  text collate "C", -- those that it had, until the remaining account is erased
    email     text collate "C"
);

-- A direct chat that has become one with another. It has no key, members or messages, and its URLs lead to that one.
alter table chats add column merged_into bigint references chats;
create index chats_merged on chats (merged_into) where merged_into is not null;
