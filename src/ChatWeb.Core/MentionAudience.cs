namespace ChatWeb.Core;

/// <summary>Whom a message calls on without naming them. Each includes the ones before it.</summary>
internal enum MentionAudience { Nobody, Here, All }

internal static class MentionAudiences
{
    /// <summary>The last two are Slack's words, which its webhooks send. An older account with such a username comes first.</summary>
    public static MentionAudience Named(string name) => name.ToLowerInvariant() switch
    {
        "here" => MentionAudience.Here,
        "all" or "channel" or "everyone" => MentionAudience.All,
        _ => MentionAudience.Nobody,
    };
}
