using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Teams;

/// <summary>Which of a message's names mean a team.</summary>
internal static class TeamMentions
{
    /// <summary>SQL for the members of the teams <c>@teams</c> who are in the chat <c>@chat</c>, apart from <c>@writer</c>.</summary>
    public const string ReachedSql = """
        select person_id from teams t join team_members tm on tm.team_id = t.id
        where t.name = any(@teams) and person_id <> @writer
            and exists (select from members where person_id = tm.person_id and chat_id = @chat)
        """;

    /// <summary>A name that the message already had stays a team's. From a guest, no name is one.</summary>
    /// <param name="names">Those of its names that are no member's username, in lower case.</param>
    /// <returns>The teams' names.</returns>
    public static Task<List<string>> Store(Transaction transaction, MessageId message, PersonId writer, string[] names) =>
        transaction.List<string>("""
            delete from team_mentions where message_id = @message and name <> all(@names);
            insert into team_mentions select @message, name from teams
            where name = any(@names) and not (select is_guest from people where id = @writer) on conflict do nothing;
            select name from team_mentions where message_id = @message
            """, new { message, writer, names });
}
