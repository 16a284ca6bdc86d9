using System.Globalization;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;

namespace ChatWeb.SlackApi;

/// <summary>Our numbers in the shape of Slack's ids: a letter for the kind, and at least eight more characters.</summary>
internal static class SlackIds
{
    public static string Of(char letter, long number) => $"{letter}{number:D8}";

    public static string User(PersonId person) => Of('U', person.Value);

    public static string Bot(PersonId bot) => Of('B', bot.Value);

    public static string App(PersonId bot) => Of('A', bot.Value);

    public static string Team(Team team) => Of('S', team.Id);

    public static string Channel(ChatId chat, ChatKind kind) => Of(kind == ChatKind.Direct ? 'D' : 'C', chat.Value);

    /// <param name="letters">Those that it may start with.</param>
    public static long? Number(string id, string letters) =>
        id.Length > 8 && letters.Contains(id[0]) && long.TryParse(id[1..], NumberStyles.None, null, out var number) ? number : null;
}
