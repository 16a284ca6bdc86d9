using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>Leaves a system message in each chat whose rule has changed.</summary>
internal static class RetentionAnnouncements
{
    public static async Task Add(
        Transaction transaction, PersonId actor, IEnumerable<(ChatId Chat, RetentionRule Before, RetentionRule After)> changes)
    {
        var byChat = changes.SelectMany(change => Describe(actor, change.Before, change.After), (change, entry) => (change.Chat, entry))
            .ToLookup(each => each.Chat, each => each.entry);
        List<(Stamp, AuditEntry)> lines = [];
        await ChatClock.WithLocks(
            transaction, byChat.Select(chat => chat.Key), clock => lines.AddRange(byChat[clock.Chat.Id].Select(clock.Place)));
        await SystemMessages.Insert(transaction, lines);
    }

    private static IEnumerable<AuditEntry> Describe(PersonId actor, RetentionRule before, RetentionRule after)
    {
        AuditEntry Entry(string variant, int? days = null) =>
            new(AuditAction.RetentionChanged, actor, Variant: variant, Args: new { days = $"{days}" });
        AuditEntry Time(string what, int? days) => Entry(days switch { null => $"{what}.Off", 1 => $"{what}.OneDay", _ => what }, days);

        if (after.MessageDays != before.MessageDays)
            yield return Time("Messages", after.MessageDays);
        if (after.FileDays != before.FileDays)
            yield return Time("Files", after.FileDays);
        if (after.KeepsPins != before.KeepsPins && !after.IsOff)
            yield return Entry(after.KeepsPins ? "Pins" : "Pins.Off");
    }
}
