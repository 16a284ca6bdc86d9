-- The member's reactions that their message does not list, since too many came before. Each is a message's id and an emoji.
alter table members add column unlisted_reactions text[] not null default '{}';
update members me set unlisted_reactions = late.keys[:50]
from (
    select m.chat_id, r.person_id, array_agg(m.id || '-' || encode(convert_to(emoji, 'UTF8'), 'hex') order by r.created desc) as keys
    from (select *, row_number() over (partition by message_id, emoji order by created, person_id) as place from reactions) r
    join messages m on m.id = r.message_id where place > 20 group by 1, 2) late
where me.chat_id = late.chat_id and me.person_id = late.person_id;

-- Like revised, but without reactions, pins and previews. Every browser that has a copy of the chat asks again when it moves.
alter table chats add column reworded bigint not null default 0;
update chats set reworded = revised;

-- Counting a thread's replies reads only this.
drop index messages_thread;
create index messages_thread on messages (thread_id, created) include (deleted) where thread_id is not null;

-- Nodes keep the list of people in memory, and ask this whether it still holds. It changes at commit, so nobody waits for it.
create table contacts_version (
    one     boolean primary key default true check (one),
    version bigint not null default 0
);
insert into contacts_version default values;

create function renew_contacts() returns trigger language plpgsql as $$
begin
    update contacts_version set version = txid_current() where version <> txid_current();
    return null;
end $$;

create constraint trigger renews_contacts
    after insert or update of username, name, password_hash, is_guest, is_deactivated, is_erased on people
    deferrable initially deferred for each row execute function renew_contacts();
create constraint trigger renews_contacts after insert or delete on sign_ons
    deferrable initially deferred for each row execute function renew_contacts();
