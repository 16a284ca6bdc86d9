using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Decides who an import may add to a chat. Membership changes made in ChatWeb take precedence over the export.</summary>
internal sealed class MemberImporter(Database database, ImportReport report)
{
    // A group is closed by being made private, or by its last member leaving.
    private const string IsClosedSql = $"""
        select kind = 'Private' and (@isOpenInExport or exists (
            select from chat_events where chat_id = c.id
                and (deed = '{nameof(AuditAction.MadePrivate)}' or deed = '{nameof(AuditAction.Archived)}'
                and not exists (
                    select from members join people p on p.id = person_id where chat_id = c.id and not is_deactivated and not is_bot))))
        from chats c where id = @chat
        """;

    // A shared channel comes once for each workspace.
    private readonly HashSet<(ChatId, PersonId)> reported = [];
    private HashSet<(long Chat, long Person)>? departures;

    /// <summary>Returns the people who may be added, and counts the others in the report.</summary>
    public async Task<List<PersonId>> Addable(ChatId chat, bool isOpenInExport, IEnumerable<PersonId> people)
    {
        departures ??= [.. await database.List<(long, long)>($"""
            select distinct chat_id, coalesce(subject_id, actor_id) from audit
            where deed in ('{AuditAction.Left}', '{AuditAction.MemberRemoved}')
            """)];
        var present = (await database.List<PersonId>("select person_id from members where chat_id = @chat", new { chat })).ToHashSet();
        var isClosed = await database.Find<bool>(IsClosedSql, new { chat, isOpenInExport });

        var admissible = new List<PersonId>();
        foreach (var person in people)
        {
            var reason = present.Contains(person) ? null
                : departures.Contains((chat.Value, person.Value)) ? Omissions.FormerMembers
                : isClosed ? Omissions.ClosedGroupMembers
                : null;
            if (reason is null)
                admissible.Add(person);
            else
                report.LeaveOutIf(reported.Add((chat, person)), reason);
        }
        return admissible;
    }

    /// <summary>Adds each person only once to a chat, however many imports list them.</summary>
    /// <returns>Those who were not members yet.</returns>
    public static async Task<List<PersonId>> AddOnce(Transaction transaction, ChatClock clock, List<PersonId> people) =>
        await Members.Insert(transaction, clock, await transaction.List<PersonId>(
            """
            insert into imported_members select @Id, id from people where id = any(@ids) and not is_erased
            on conflict do nothing returning person_id
            """,
            new { clock.Chat.Id, ids = people.Numbers() }));

    /// <summary>
    /// Gives members the read marks, favourites and mutes that no earlier import gave them. The mark of someone who was a member
    /// before only moves forward, and passes nothing that was written here.
    /// </summary>
    public static async Task GiveStates(
        Transaction transaction, ChatId chat, Dictionary<PersonId, SourceMember> states, List<PersonId> added)
    {
        var given = states.Where(each => each.Value is not { Read: null, IsFavourite: false, IsMuted: false }).ToList();
        if (given is [])
            return;
        var changed = await transaction.List<PersonId>("""
            with news as (
                select person_id, case when n.read > coalesce(i.read, -1) then n.read end as read,
                    n.is_favourite and not i.is_favourite as is_favourite, n.is_muted and not i.is_muted as is_muted
                from unnest(@people, @marks, @favourites, @mutes) n (person_id, read, is_favourite, is_muted)
                join imported_members i using (person_id) where i.chat_id = @chat),
            recorded as (
                update imported_members i set read = coalesce(n.read, i.read), is_favourite = i.is_favourite or n.is_favourite,
                    is_muted = i.is_muted or n.is_muted
                from news n where i.chat_id = @chat and i.person_id = n.person_id)
            update members me set is_favourite = me.is_favourite or n.is_favourite, muted = me.muted or n.is_muted, revision = revision + 1,
                read = case when n.read is null then me.read when me.person_id = any(@added) then n.read else greatest(me.read, least(
                    n.read, (select min(created) - 1 from messages where chat_id = @chat and created > me.read and not imported))) end
            from news n where me.chat_id = @chat and me.person_id = n.person_id and (n.read is not null or n.is_favourite or n.is_muted)
            returning me.person_id
            """, new
        {
            chat,
            added = added.Numbers(),
            people = given.Select(each => each.Key).Numbers(),
            marks = given.Select(each => each.Value.Read?.Value).ToArray(),
            favourites = given.Select(each => each.Value.IsFavourite).ToArray(),
            mutes = given.Select(each => each.Value.IsMuted).ToArray(),
        });
        await People.BumpRevision(transaction, changed);
    }
}
