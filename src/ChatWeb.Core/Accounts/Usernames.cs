using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

internal static partial class Usernames
{
    /// <summary>"That username is taken" reveals who exists, so a guest gets only a few attempts.</summary>
    public const int MaxGuestAttemptsPerDay = 5;

    /// <summary>SQL for whether a team has the name <c>@username</c>. Whoever took it would get that team's mentions.</summary>
    public const string IsTeamSql = "exists (select from teams where name = lower(@username))";

    public static string Parse(string? input, bool isTeam = false) => input?.Trim() switch
    {
        { } username when IsReserved(username) => throw Refusal.Invalid($"@{username} calls on a whole group, so it cannot be a name."),
        { } username when Valid().IsMatch(username) => username,
        _ => throw Refusal.Invalid(Phrase.Sentences(
            isTeam
                ? "A team's name has 1 to 40 letters (a to z), digits, dots, hyphens or underscores."
                : "A username has 1 to 40 letters (a to z), digits, dots, hyphens or underscores.",
            "It cannot start or end with a dot or a hyphen.")),
    };

    /// <summary>Derives a valid username from an external name. Each attempt after the first appends its number.</summary>
    public static string Suggest(string handle, int attempt)
    {
        var stem = Unusable().Replace(Ascii.IsValid(handle) ? handle : TextFolding.Fold(handle), "");
        stem = stem[..Math.Min(stem.Length, 32)].Trim('.', '-') is { Length: > 0 } trimmed ? trimmed : "person";
        return attempt == 1 && !IsReserved(stem) ? stem : $"{stem}-{attempt}";
    }

    /// <summary>For an account that gives its username up.</summary>
    public static string Random(string prefix) => $"{prefix}-{Guid.NewGuid().ToString("N")[..8]}";

    public static Refusal Taken(string username) => Refusal.Conflict($"The username '{username}' is taken.");

    private static bool IsReserved(string username) => MentionAudiences.Named(username) != MentionAudience.Nobody;

    [GeneratedRegex(@"^[A-Za-z0-9_](?:[A-Za-z0-9._-]{0,38}[A-Za-z0-9_])?\z")]
    private static partial Regex Valid();

    [GeneratedRegex("[^A-Za-z0-9._-]")]
    private static partial Regex Unusable();
}
