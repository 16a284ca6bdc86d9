using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>The stamps before which a chat's messages and files expire. At zero, nothing does.</summary>
internal sealed record Cutoffs(Stamp MessagesBefore, Stamp FilesBefore, bool KeepsPins)
{
    /// <summary>SQL for whether neither a pin nor a hold on its writer keeps the message <c>m</c>.</summary>
    public const string MayExpireSql = $"(m.pinned is null or not @KeepsPins) and m.sender_id <> all({Holds.PeopleSql})";

    /// <summary>SQL for whether the message <c>m</c> has nothing to show but files.</summary>
    public const string IsOnlyFilesSql = "m.content = '' and not exists (select from shares where message_id = m.id offset 0)";

    public static Cutoffs Everything { get; } = new(Stamp.Last, default, KeepsPins: false);

    public bool IsNone => MessagesBefore == default && FilesBefore == default;

    public static Cutoffs Of(SiteRetention site, ChatRetention chat, Stamp now) => (chat, site.RuleFor(chat)) switch
    {
        ({ IsDeleted: true }, _) => Everything,
        ({ IsHeld: true }, _) => new(default, default, KeepsPins: false),
        (_, var rule) => new(Before(now, rule.MessageDays), Before(now, rule.FileDays), rule.KeepsPins),
    };

    private static Stamp Before(Stamp now, int? days) =>
        days is null ? default : Stamp.Later(default, now + TimeSpan.FromDays(-days.Value));
}
