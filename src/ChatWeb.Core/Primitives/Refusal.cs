using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Primitives;

internal enum RefusalKind
{
    Invalid, SignedOut, Forbidden, NotFound, Conflict, TooLarge, TooMany, NeedsConfirmation, Undelivered, NeedsRecentSignIn, DiskFull,
}

/// <summary>An expected failure, such as invalid input or a missing permission. Its message is the reason in English.</summary>
internal sealed class Refusal(RefusalKind kind, Phrase reason) : Exception(reason.English)
{
    public RefusalKind Kind { get; } = kind;

    /// <summary>What the user is shown.</summary>
    public Phrase Reason { get; } = reason;

    /// <summary>Whole seconds after which the same request can succeed, where that is known.</summary>
    public int? RetryAfterSeconds { get; private init; }

    public bool IsEmptyMessage { get; private init; }

    /// <summary>For a refusal that the audit log records: the entry's variant, and the values for its sentence.</summary>
    public (string Code, object? Args) Cause { get; private init; } = ("", null);

    public Refusal WithCode(string code, object? args = null) => new(Kind, Reason) { Cause = (code, args) };

    public static Refusal Invalid(Phrase reason) => new(RefusalKind.Invalid, reason);

    public static Refusal SignedOut(Phrase reason) => new(RefusalKind.SignedOut, reason);

    public static Refusal Forbidden(Phrase reason) => new(RefusalKind.Forbidden, reason);

    public static Refusal NotFound(Phrase reason) => new(RefusalKind.NotFound, reason);

    public static Refusal Conflict(Phrase reason) => new(RefusalKind.Conflict, reason);

    public static Refusal BadSetting(string name, string? text, string form) =>
        Invalid(Phrase.Verbatim($"{name} is '{text}', but it must be {form}."));

    public static Refusal TooLarge(Phrase reason) => new(RefusalKind.TooLarge, reason);

    /// <summary>The request will succeed if it is repeated after the user confirms this question.</summary>
    public static Refusal NeedsConfirmation(Phrase question) => new(RefusalKind.NeedsConfirmation, question);

    /// <summary>A mail server or a push service has not taken it.</summary>
    public static Refusal Undelivered(Phrase reason) => new(RefusalKind.Undelivered, reason);

    public static Refusal TooMany(Phrase reason) => new(RefusalKind.TooMany, reason);

    public static Refusal TooMany(Phrase reason, TimeSpan wait)
    {
        var seconds = Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds));
        var advice = seconds switch
        {
            <= 90 => Phrase.Plural(seconds, "Try again in a second.", "Try again in {0} seconds."),
            <= 90 * 60 => Phrase.Plural((seconds + 59) / 60, "Try again in a minute.", "Try again in {0} minutes."),
            _ => Phrase.Plural((seconds + 3599) / 3600, "Try again in an hour.", "Try again in {0} hours."),
        };
        return new(RefusalKind.TooMany, Phrase.Sentences(reason, advice)) { RetryAfterSeconds = seconds };
    }

    /// <summary>The same refusal for a missing chat and for one that the caller may not see.</summary>
    public static Refusal NoSuchChat() => NotFound("This chat does not exist, or you are not in it.");

    public static Refusal SignedOut() => SignedOut("You are signed out. Sign in to go on.");

    public static Refusal NoSuchPerson() => NotFound("There is no such person.");

    public static Refusal Deactivated() => Forbidden("This account is deactivated. Ask an admin to reactivate it.").WithCode("Deactivated");

    public static Refusal EmptyMessage() => new(RefusalKind.Invalid, "A message cannot be empty.") { IsEmptyMessage = true };

    public static Refusal Archived() => Conflict("This chat is archived. Unarchive it to make changes.");

    public static Refusal Deleted() => Conflict("This message was deleted.");

    public static Refusal NoSuchMessage() => NotFound("This chat has no such message.");

    public static Refusal NoSuchParent() => Invalid("'replyTo' is not a message of this chat.");

    public static Refusal TimeHasPassed() => Invalid("That time has passed. Pick a later one.");
}
