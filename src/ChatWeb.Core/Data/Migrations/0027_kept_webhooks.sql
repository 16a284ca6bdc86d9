-- A webhook posts only while its maker manages its chat, unless someone has chosen to keep it.
alter table webhooks add column is_kept boolean not null default false;

-- An upgrade must not silence a build server. These are listed for the admins to decide on.
update webhooks w set is_kept = true where not exists (
    select from members m join chats c on c.id = m.chat_id join people p on p.id = m.person_id
    where m.chat_id = w.chat_id and m.person_id = w.created_by and (m.is_manager or not c.has_managers)
        and not p.is_guest and not p.is_deactivated);
