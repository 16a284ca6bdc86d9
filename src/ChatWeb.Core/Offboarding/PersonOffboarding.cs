using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Core.Offboarding;

/// <param name="IsOnlyManager">Whether it would be left without one.</param>
internal sealed record GroupOfPerson(PersonId PersonId, ChatId Id, string Name, bool IsManager, bool IsOnlyManager);

/// <summary>What depends on a person, shown to an admin before the person loses rights.</summary>
/// <param name="SoleManaged">The names of the groups that would be left without a manager.</param>
internal sealed record Dependents(List<string> SoleManaged, List<Webhook> Webhooks);

/// <summary>Finds the groups and webhooks that depend on a person, and deactivates them as the admin decides.</summary>
internal sealed class PersonOffboarding(Database database, IncomingWebhooks webhooks)
{
    private const string GroupsSql = """
        select me.person_id, c.id, c.name, me.is_manager, me.is_manager and not exists (
            select from members other join people p on p.id = other.person_id
            where other.chat_id = c.id and other.is_manager and p.id <> me.person_id and not p.is_deactivated) as is_only_manager
        from members me join chats c on c.id = me.chat_id
        where me.person_id = any(@people) and c.kind <> 'Direct' and (me.is_manager or not @onlyManaged)
        order by me.is_manager desc, lower(c.name), c.id
        """;

    /// <summary>Those that they manage come first.</summary>
    public Task<List<GroupOfPerson>> GroupsOf(PersonId person) =>
        database.List<GroupOfPerson>(GroupsSql, new { people = new[] { person.Value }, onlyManaged = false });

    public async Task<Dictionary<PersonId, Dependents>> DependentsOf(IReadOnlyCollection<PersonId> people)
    {
        var groups = (await database.List<GroupOfPerson>(GroupsSql, new { people = people.Numbers(), onlyManaged = true }))
            .Where(group => group.IsOnlyManager).ToLookup(group => group.PersonId, group => group.Name);
        var made = (await webhooks.MadeBy(people)).ToLookup(webhook => webhook.CreatorId);
        return people.ToDictionary(person => person, person => new Dependents([.. groups[person]], [.. made[person]]));
    }

    /// <summary>For people who all lose their rights, so that none is left to manage in place of another.</summary>
    public async Task<Dependents> DependentsOfAll(IReadOnlyCollection<PersonId> people) => new(
        await database.List<string>("""
            select c.name from chats c join members m on m.chat_id = c.id join people p on p.id = m.person_id
            where m.is_manager and not p.is_deactivated group by c.id having bool_and(p.id = any(@people)) order by lower(c.name), c.id
            """, new { people = people.Numbers() }),
        await webhooks.MadeBy(people));

    /// <param name="lastWebhookShown">
    /// The newest webhook that the confirmation listed. Newer ones pause until someone keeps or revokes them.
    /// </param>
    public Task Deactivate(Person admin, PersonId person, long lastWebhookShown, bool keepsWebhooks) =>
        database.InTransaction(async transaction =>
        {
            await Deactivation.Set(transaction, admin.Id, person, deactivated: true);
            await IncomingWebhooks.KeepOrRevokeByCreator(transaction, admin.Id, person, keepsWebhooks, last: lastWebhookShown);
        });
}
