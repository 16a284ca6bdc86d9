using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Accounts;

/// <param name="Reason">The refusal's text, given the number.</param>
/// <param name="PerMinute">Null uses the setting Limits:MessagesPerMinute.</param>
/// <param name="MaxConcurrent">How many such requests of one person run at once. Null for work that holds no database connection.</param>
internal sealed record RateLimit(Func<long, Phrase> Reason, int? PerMinute, int? MaxConcurrent = null)
{
    public static RateLimit Sending { get; } = new(
        max => Phrase.Plural(max, "You can send at most {0} message a minute.", "You can send at most {0} messages a minute."), null);

    public static RateLimit Typing { get; } = new(max => $"You can show that you are typing at most {max:N0} times a minute.", 120);

    public static RateLimit Uploading { get; } = new(max => $"You can upload at most {max:N0} files a minute.", 300);

    public static RateLimit Editing { get; } = new(max => $"You can edit or pin at most {max:N0} times a minute.", 300, MaxConcurrent: 1);

    public static RateLimit Reacting { get; } = new(
        max => $"You can react or vote at most {max:N0} times a minute.", 300, MaxConcurrent: 1);

    public static RateLimit Searching { get; } = new(max => $"You can search at most {max:N0} times a minute.", 300, MaxConcurrent: 1);

    public static RateLimit Marking { get; } = new(
        max => $"You can mark messages as read at most {max:N0} times a minute.", 1200, MaxConcurrent: 2);

    public static RateLimit Renaming { get; } = new(
        max => $"You can change your name or username at most {max:N0} times a minute.", 10, MaxConcurrent: 1);

    public static RateLimit Pictures { get; } = new(
        max => $"You can change pictures and emoji at most {max:N0} times a minute.", 60, MaxConcurrent: 1);

    public static RateLimit Starting { get; } = new(max => $"You can start at most {max:N0} chats a minute.", 120, MaxConcurrent: 1);

    public static RateLimit Changing { get; } = new(max => $"You can make at most {max:N0} changes a minute.", 600, MaxConcurrent: 2);

    /// <summary>High, because a whole office may share one IP address.</summary>
    public static RateLimit Anonymous { get; } = new(max => $"One IP address can send at most {max:N0} forms a minute.", 1200);

    /// <summary>For double-submit protection, which runs before the caller is authenticated.</summary>
    public static RateLimit KeyedForms { get; } = Anonymous with { PerMinute = 2400 };
}
