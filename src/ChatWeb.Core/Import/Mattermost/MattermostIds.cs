using System.Security.Cryptography;
using System.Text;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>An export has names and times in place of ids. Names are hashed, because an id outlives an erasure or a deletion.</summary>
internal static class MattermostIds
{
    public const string Prefix = "mattermost ";

    public static string Person(string username) => Of($"user {username.ToLowerInvariant()}");

    public static string Webhook(string name) => Of($"webhook {name}");

    public static string Channel(string team, string name) => Of($"channel {team}/{name}".ToLowerInvariant());

    /// <summary>The same in any order. A note to oneself names one person twice.</summary>
    public static string Direct(IEnumerable<string> usernames) =>
        Of($"direct {string.Join(' ', usernames.Select(name => name.ToLowerInvariant()).Distinct().Order(StringComparer.Ordinal))}");

    /// <returns>Null unless it is Unix milliseconds after 1970.</returns>
    public static Stamp? Time(LooseJson milliseconds) =>
        long.TryParse(milliseconds.Raw, out var value) && value > 0 && value < Stamp.Last.Value / 1000 ? new(value * 1000) : null;

    /// <summary>The mark of someone who has read all posts of that millisecond. It is zero if they have never looked.</summary>
    public static Stamp ReadMark(LooseJson milliseconds, Stamp latest) =>
        Time(milliseconds) is { } time ? Stamp.Earlier(new(time.Value + 999), latest) : default;

    private static string Of(string name) => Prefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 16);
}
