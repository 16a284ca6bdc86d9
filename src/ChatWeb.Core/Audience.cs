namespace ChatWeb.Core;

/// <summary>Whom a message calls on without naming them. Each includes the ones before it.</summary>
internal enum Audience { Nobody, Here, All }

internal static class Audiences
{
    /// <summary>The last two are Slack's words, which its webhooks send. An older account with such a username comes first.</summary>
    public static Audience Named(string name) => name.ToLowerInvariant() switch
    {
        "here" => Audience.Here,
        "all" or "channel" or "everyone" => Audience.All,
        _ => Audience.Nobody,
    };
}
