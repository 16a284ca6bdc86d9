using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>Changes a person's role. There is always at least one admin.</summary>
internal sealed class Roles(Database database, GroupAssignments groups)
{
    public Task Set(Person admin, PersonId person, Role role) =>
        database.InTransaction(transaction => Set(transaction, person, role, AuditAction.RoleChanged, admin.Id));

    /// <summary>A guest who becomes a member or an admin joins the groups that newcomers join.</summary>
    public async Task Set(Transaction transaction, PersonId person, Role role, AuditAction action, PersonId? by)
    {
        if (role != Role.Admin)
            await EnsureNotLastAdmin(transaction, person);
        if (await People.Lock(transaction, person) is var before && before.Role == role)
            return;
        if (before.IsErased)
            throw Refusal.Conflict("This person was erased.");

        await transaction.Run("""
            update people set is_admin = @isAdmin, is_guest = @isGuest where id = @person;
            update members set is_manager = false where person_id = @person and is_manager and @isGuest;
            delete from links where created_by = @person or kind = 'Rescue' and person_id = @person
            """, new { person, isAdmin = role == Role.Admin, isGuest = role == Role.Guest });
        await People.BumpRevision(transaction, [person]);
        if (before.IsGuest || role == Role.Guest)
            await Members.MarkChatsChanged(transaction, person);
        await Managers.ResetKeptWebhooks(transaction);
        await Installation.BumpRevocations(transaction);
        await transaction.Audit(new(action, by, person, Variant: $"{role}"));
        if (before is { IsGuest: true, IsDeactivated: false })
            await groups.Join(transaction, before, link: null, asNewcomer: true);
    }

    public static async Task EnsureNotLastAdmin(Transaction transaction, PersonId person)
    {
        if (await IsLastAdmin(transaction, person))
            throw Refusal.Conflict("This is the last admin. Make another admin first.").WithCode("LastAdmin");
    }

    /// <summary>Takes a lock until the transaction ends, so two admins cannot demote each other at the same time.</summary>
    public static async Task<bool> IsLastAdmin(Transaction transaction, PersonId person)
    {
        await transaction.Run("select pg_advisory_xact_lock(hashtext('chatweb admins'))");
        return await transaction.List<PersonId>("select id from people where is_admin and not is_deactivated limit 2") is [var only]
            && only == person;
    }
}
