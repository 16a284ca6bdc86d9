-- An account that was merged keeps its row in people, emptied as by an erasure, for the audit log and for later imports.
create table merged_people (
    person_id bigint primary key references people,
    into_id   bigint not null references people,
    username  text collate "C", -- those that it had, until the remaining account is erased
    email     text collate "C"
);
