using System.Globalization;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Export;

/// <summary>Which messages an export holds.</summary>
/// <param name="Chat">Null for all chats.</param>
internal sealed record ExportScope(ChatId? Chat, Stamp From, Stamp Before)
{
    /// <summary>SQL for whether the message <c>m</c> is inside, with <see cref="Values"/>.</summary>
    public const string Sql = "m.chat_id = coalesce(@onlyChat, m.chat_id) and m.created >= @From and m.created < @Before";

    public static ExportScope Everything { get; } = new(null, default, Stamp.Last);

    public object Values => new { onlyChat = Chat?.Value, From, Before };

    /// <param name="from">The first day, in UTC.</param>
    /// <param name="to">The last day.</param>
    public static ExportScope Of(ChatId? chat, string? from, string? to)
    {
        var scope = new ExportScope(
            chat, from is null ? default : StartOf(from, "--from"), to is null ? Stamp.Last : StartOf(to, "--to") + TimeSpan.FromDays(1));
        return scope.From < scope.Before ? scope : throw Refusal.Invalid(Phrase.Verbatim("--from is after --to."));
    }

    private static Stamp StartOf(string day, string option) =>
        DateTimeOffset.TryParseExact(day, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var start)
            ? Stamp.At(start)
            : throw Refusal.BadSetting(option, day, "a date such as 2026-01-31");
}
