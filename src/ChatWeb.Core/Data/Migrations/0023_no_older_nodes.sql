-- A node of 1.0 that is still running reads "installation" for every request. It takes this error for an outage, so it logs the
-- reason, answers 503, and its pages keep what they have not sent. Later versions notice a migration by themselves.
alter table installation rename to this_installation;

create function refuse_older_node() returns setof this_installation language plpgsql as $$
begin
    raise 'A newer ChatWeb has upgraded this database. Stop this node, and start the newer version.' using errcode = 'cannot_connect_now';
end $$;

create view installation as select id, epoch, revocations, ttl_seconds from refuse_older_node();

-- This stops a send of 1.0 that was already waiting for the upgrade's locks.
alter table messages alter format drop default;
