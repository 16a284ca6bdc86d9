-- Usernames are ASCII, and must fold alike in every locale. A Turkish one lowers I to a dotless ı.
-- There, Ilker and ilker could both exist. The one who could not sign in gets their number after their name.
update people set username = left(username, 30) || '-' || id
where id in (
    select id from (
        select id, row_number() over (
            partition by lower(username collate "C") order by lower(username) <> lower(username collate "C"), id) as place
        from people
    ) ranked where place > 1
);
alter table people alter username type text collate "C";
