namespace ChatWeb.Core.Text;

/// <summary>Who a message notifies through @here or @all. Each value includes the ones before it.</summary>
internal enum MentionAudience { Nobody, Here, All }

internal static class MentionAudiences
{
    /// <summary>Slack's webhooks send "channel" and "everyone". An existing account with such a username takes precedence.</summary>
    public static MentionAudience Named(string name) => name.ToLowerInvariant() switch
    {
        "here" => MentionAudience.Here,
        "all" or "channel" or "everyone" => MentionAudience.All,
        _ => MentionAudience.Nobody,
    };
}
