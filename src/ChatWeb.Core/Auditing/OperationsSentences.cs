using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>The <see cref="AuditSentences"/> about the cache, backups and storage.</summary>
internal static class OperationsSentences
{
    public static string? Of(AuditAction action, string? variant) => (action, variant) switch
    {
        (TtlSet, "Default") => "{actor} set the TTL of {kind} to its setting",
        (TtlSet, "Auto") => "{actor} let the TTL of {kind} follow the advice",
        (TtlSet, "Fixed") => "{actor} stopped the TTL of {kind} from following the advice",
        (TtlSet, _) => "{actor} set the TTL of {kind} to {ttl}",
        (TtlTuned, "MoreHits") =>
            "The TTL of {kind} rose from {old} to {new}, which hits {newHits} against {oldHits}, with up to {newMemory}",
        (TtlTuned, "OverBudget") =>
            "The TTL of {kind} fell from {old} to {new} to stay within the budget of {budget}. It takes {newMemory} against {oldMemory}",
        (TtlTuned, "MakesRoom") => "The TTL of {kind} fell from {old} to {new}, since another kind gains more from its memory",
        (TtlTuned, _) =>
            "The TTL of {kind} fell from {old} to {new}, which hits {newHits} against {oldHits} with {newMemory} against {oldMemory}",
        (CacheBudgetSet, "Default") => "{actor} set the cache's memory budget to its default",
        (CacheBudgetSet, _) => "{actor} set the cache's memory budget to {size}",
        (BackedUp, _) => "{actor} made a backup",
        (Restored, _) => "{actor} restored a backup, and with it the audit log up to here",
        _ => null,
    };
}
