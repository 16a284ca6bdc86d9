-- The admin who made an invite or a password link. It works only while they are one.
alter table links add column created_by bigint references people;
update links set created_by = person_id where kind = 'Invite';

-- A password link was logged as it was made, seven days before it expires. Version 1.0 kept no log.
update links l set created_by = (
    select actor_id from audit where deed = 'PasswordLinkMade' and subject_id = l.person_id
    order by abs(extract(epoch from at + interval '7 days' - l.expires_at)) limit 1)
where kind = 'Reset' and email is null;

delete from links where created_by in (select id from people where is_deactivated or not is_admin);
