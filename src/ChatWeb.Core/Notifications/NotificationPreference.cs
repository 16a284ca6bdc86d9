using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Notifications;

/// <summary>Which of a chat's messages notify. Mentions includes replies, keywords and, by default, direct chats.</summary>
internal enum NotificationLevel { Everything, Mentions, Nothing }

/// <summary>One person's notification settings.</summary>
internal sealed record NotificationPreference(
    PersonId PersonId, NotificationLevel Level, string[] Keywords, Stamp? PausedUntil, TimeSpan? QuietFrom, TimeSpan? QuietUntil,
    string? TimeZone, bool HidesText, bool ByMail, bool BySound, string? Email, string? LanguageTag)
{
    public Language Language => Languages.OrEnglish(LanguageTag);

    /// <summary>SQL for the level of a member in a chat, given their preferences.</summary>
    public static string LevelInChatSql(string chat, string member, string preferences) => $"""
        case when {member}.muted then 'Nothing' when {member}.level is not null then {member}.level
            when {chat}.kind = 'Direct' and {preferences}.level is distinct from 'Nothing' then 'Everything'
            else coalesce({preferences}.level, 'Mentions') end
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
