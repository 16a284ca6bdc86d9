using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Accounts;

/// <param name="Reason">The refusal's text, given the number.</param>
/// <param name="PerMinute">Null uses the setting Limits:MessagesPerMinute.</param>
/// <param name="MaxConcurrent">How many such requests of one person run at once. Null for work that holds no database connection.</param>
internal sealed record RateLimit(Func<long, Phrase> Reason, int? PerMinute, int? MaxConcurrent = null)
{
    public static RateLimit Sending { get; } = new(
        max => Phrase.Plural(max, "You can send at most {0} message a minute.", "You can send at most {0} messages a minute."), null);

    public static RateLimit Typing { get; } = new(
        max => Phrase.Plural(
            max,
            "You can show that you are typing at most {0} time a minute.",
            "You can show that you are typing at most {0} times a minute."),
        120);

    public static RateLimit Uploading { get; } = new(
        max => Phrase.Plural(max, "You can upload at most {0} file a minute.", "You can upload at most {0} files a minute."), 300);

    public static RateLimit Editing { get; } = new(
        max => Phrase.Plural(max, "You can edit or pin at most {0} time a minute.", "You can edit or pin at most {0} times a minute."),
        300, MaxConcurrent: 1);

    public static RateLimit Reacting { get; } = new(
        max => Phrase.Plural(max, "You can react or vote at most {0} time a minute.", "You can react or vote at most {0} times a minute."),
        300, MaxConcurrent: 1);

    public static RateLimit Searching { get; } = new(
        max => Phrase.Plural(max, "You can search at most {0} time a minute.", "You can search at most {0} times a minute."),
        300, MaxConcurrent: 1);

    public static RateLimit Marking { get; } = new(
        max => Phrase.Plural(
            max, "You can mark messages as read at most {0} time a minute.", "You can mark messages as read at most {0} times a minute."),
        1200, MaxConcurrent: 2);

    public static RateLimit Renaming { get; } = new(
        max => Phrase.Plural(
            max,
            "You can change your name or username at most {0} time a minute.",
            "You can change your name or username at most {0} times a minute."),
        10, MaxConcurrent: 1);

    public static RateLimit Pictures { get; } = new(
        max => Phrase.Plural(
            max,
            "You can change pictures and emoji at most {0} time a minute.",
            "You can change pictures and emoji at most {0} times a minute."),
        60, MaxConcurrent: 1);

    public static RateLimit Starting { get; } = new(
        max => Phrase.Plural(max, "You can start at most {0} chat a minute.", "You can start at most {0} chats a minute."),
        120, MaxConcurrent: 1);

    public static RateLimit Changing { get; } = new(
        max => Phrase.Plural(max, "You can make at most {0} change a minute.", "You can make at most {0} changes a minute."),
        600, MaxConcurrent: 2);

    /// <summary>High, because a whole office may share one IP address.</summary>
    public static RateLimit Anonymous { get; } = new(
        max => Phrase.Plural(
            max, "One IP address can send at most {0} form a minute.", "One IP address can send at most {0} forms a minute."),
        1200);

    /// <summary>For double-submit protection, which runs before the caller is authenticated.</summary>
    public static RateLimit KeyedForms { get; } = Anonymous with { PerMinute = 2400 };
}
