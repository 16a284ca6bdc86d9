using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <param name="Absent">The names of its members who are not in the chat.</param>
internal sealed record TeamGap(string Team, string[] Absent, bool ReachedAnyone);

/// <summary>The mentions of a message that notified nobody, or fewer than its writer may think.</summary>
/// <param name="NonMembers">The people whom it names, and who could be added to its group.</param>
/// <param name="Unknown">The names that nobody has. For a guest, those that nobody in the chat has.</param>
internal sealed record Unreached(List<Person> NonMembers, List<TeamGap> Teams, List<string> Unknown)
{
    public static Unreached None { get; } = new([], [], []);

    public bool IsEmpty => this is { NonMembers: [], Teams: [], Unknown: [] };
}

/// <summary>Finds what to tell a writer about their mentions. A guest learns of nobody outside the chat, and of no team.</summary>
internal sealed class UnreachedMentions(Database database, Mentions mentions, TeamDirectory directory)
{
    public async Task<Unreached> Of(Person asker, Message message) => MentionFinder.MayHaveAny(message.Content)
        ? await Of(asker, message.ChatId, message.ReadText(), message.Mentions.Select(person => person.Username), message.Teams)
        : Unreached.None;

    /// <summary>For a text that is not stored yet.</summary>
    public async Task<Unreached> Of(Person asker, Draft draft)
    {
        if (!MentionFinder.MayHaveAny(draft.Content))
            return Unreached.None;
        var text = new MessageText(UserInput.Message(draft.Content), draft.Format);
        var members = (await mentions.Named(draft.Chat, text)).Select(person => person.Username);
        return await Of(asker, draft.Chat, text, members, await directory.Among(asker, text.Usernames));
    }

    private async Task<Unreached> Of(Person asker, ChatId chat, MessageText text, IEnumerable<string> members, IEnumerable<string> named)
    {
        var teams = text.NotifiedNames.Intersect(named).ToArray();
        var unresolved = text.NotifiedNames.Except([.. members, .. teams], StringComparer.OrdinalIgnoreCase)
            .Where(name => MentionAudiences.Named(name) == MentionAudience.Nobody).Concat(text.ImpossibleNames()).ToArray();
        if (asker.IsGuest || (unresolved is [] && teams is []))
            return Unreached.None with { Unknown = [.. unresolved] };

        var values = new { chat, asker = asker.Id, unresolved, teams };
        var known = await database.List<string>("select lower(username) from people where lower(username) = any(@unresolved)", values);
        return new(await NonMembers(values), await TeamGaps(values), [.. unresolved.Except(known)]);
    }

    private Task<List<Person>> NonMembers(object values) => database.List<Person>($"""
        select {Person.Columns} from people p join chats c on c.id = @chat and c.kind <> 'Direct'
        where lower(username) = any(@unresolved) and not is_bot and not is_deactivated
            and not exists (select from members where person_id = p.id and chat_id = c.id)
        order by lower(p.name), p.id
        """, values);

    private Task<List<TeamGap>> TeamGaps(object values) => database.List<TeamGap>("""
        select * from (
            select t.name as team,
                coalesce(array_agg(p.name order by lower(p.name)) filter (where p.id is not null and me.person_id is null), '{}') as absent,
                count(me.person_id) filter (where me.person_id <> @asker) > 0 as reached_anyone
            from teams t left join team_members tm on tm.team_id = t.id
            left join people p on p.id = tm.person_id and not p.is_deactivated
            left join members me on me.person_id = p.id and me.chat_id = @chat
            where t.name = any(@teams) group by t.name) gap
        where cardinality(absent) > 0 or not reached_anyone order by team
        """, values);
}
