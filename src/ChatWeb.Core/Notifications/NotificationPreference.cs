using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Notifications;

/// <summary>Which of a chat's messages notify. Mentions includes replies, keywords and, by default, direct chats.</summary>
internal enum NotificationLevel { Everything, Mentions, Nothing }

/// <summary>One person's notification settings.</summary>
internal sealed record NotificationPreference(
    PersonId PersonId, NotificationLevel Level, string[] Keywords, Stamp? PausedUntil, TimeSpan? QuietFrom, TimeSpan? QuietUntil, string? TimeZone,
    bool HidesText, bool ByMail, bool BySound, string? Email)
{
    /// <summary>SQL for the level of member <c>me</c> in chat <c>c</c>, given their preferences <c>f</c>.</summary>
    public const string LevelInChat = """
        case when me.muted then 'Nothing' when me.level is not null then me.level
            when c.kind = 'Direct' and f.level is distinct from 'Nothing' then 'Everything' else coalesce(f.level, 'Mentions') end
        """;

    public QuietHours? Quiet => (QuietFrom, QuietUntil) is ({ } from, { } until)
        ? new(TimeOnly.FromTimeSpan(from), TimeOnly.FromTimeSpan(until), TimeZones.Find(TimeZone) ?? TimeZoneInfo.Utc)
        : null;

    /// <summary>The first moment, from this one on, at which the person may be disturbed.</summary>
    public Stamp NextAllowed(Stamp moment)
    {
        moment = Stamp.Later(moment, PausedUntil ?? default);
        return Quiet?.NextAllowed(moment) ?? moment;
    }
}
