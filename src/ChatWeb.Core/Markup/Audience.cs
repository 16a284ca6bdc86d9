namespace ChatWeb.Core.Markup;

/// <summary>Whom a message calls on without naming them. Each includes the ones before it.</summary>
internal enum Audience { Nobody, Here, All }

internal static class Audiences
{
    /// <summary>The last two are Slack's words, which its webhooks send. A member with one of these usernames comes first.</summary>
    public static Audience Named(string name) => name.ToLowerInvariant() switch
    {
        "here" => Audience.Here,
        "all" or "channel" or "everyone" => Audience.All,
        _ => Audience.Nobody,
    };

    /// <returns>The username, unless it is one of those words.</returns>
    public static string MustNotName(string username) => Named(username) == Audience.Nobody
        ? username
        : throw Refusal.Invalid($"@{username} calls on a whole group, so it cannot be a username.");
}
