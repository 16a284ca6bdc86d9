using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import.Model;

/// <summary>Why an import may skip a whole record.</summary>
internal static class SkipReasons
{
    private const string Context = "why an import skipped a record";

    public static readonly Phrase JoinOrLeave = Phrase.WithContext(Context, "join or leave notice");
    public static readonly Phrase SystemMessage = Phrase.WithContext(Context, "system message");
    public static readonly Phrase ChangeLog = Phrase.WithContext(Context, "log of a change to another message");
    public static readonly Phrase CanvasNotice = Phrase.WithContext(Context, "canvas notice");
    public static readonly Phrase CanvasComment = Phrase.WithContext(Context, "comment on a canvas or a list");
    public static readonly Phrase RepeatedTs = Phrase.WithContext(Context, "has the ts of another record");
    public static readonly Phrase NoChannelOrUser = Phrase.WithContext(Context, "no channel or no user");
    public static readonly Phrase BrokenLine = Phrase.WithContext(Context, "broken line");
    public static readonly Phrase ErasedAuthor = Phrase.WithContext(Context, "by an erased person");
    public static readonly Phrase Empty = Phrase.WithContext(Context, "nothing to show");

    public static Phrase NoTime(string fieldName) => Phrase.WithContext(Context, $"no valid {fieldName}");

    public static Phrase InFuture(string fieldName) => Phrase.WithContext(Context, $"{fieldName} in the future");

    public static Phrase SameMillisecond(int max) => Phrase.WithContext(Context, $"more than {max:N0} in one millisecond");

    public static Phrase TooManyParts(int max) =>
        Phrase.Plural(max, "more than {0} block or attachment", "more than {0} blocks and attachments");

    public static Phrase TooLong(int max) => Phrase.Plural(max, "longer than {0} character", "longer than {0} characters");
}
