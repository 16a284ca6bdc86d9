using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import;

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
                : departures.Contains((chat.Value, person.Value)) ? "memberships of people who have left the group here"
                : isClosed ? "new members of groups that were closed here"
                : null;
            if (reason is null)
                admissible.Add(person);
            else
                report.LeaveOutIf(reported.Add((chat, person)), reason);
        }
        return admissible;
    }

    /// <summary>Adds each person only once to a chat, however many imports list them.</summary>
    public static async Task AddOnce(Transaction transaction, ChatClock clock, List<PersonId> people) =>
        await Members.Insert(transaction, clock, await transaction.List<PersonId>(
            """
            insert into imported_members select @Id, id from people where id = any(@ids) and not is_erased
            on conflict do nothing returning person_id
            """,
            new { clock.Chat.Id, ids = people.Numbers() }));
}
