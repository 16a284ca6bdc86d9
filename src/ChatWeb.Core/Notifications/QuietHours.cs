using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Notifications;

/// <summary>A daily period in the person's local time. It may cross midnight.</summary>
internal sealed record QuietHours(TimeOnly From, TimeOnly Until, TimeZoneInfo Zone)
{
    // Every zone changes its offset on a quarter of an hour in UTC, so no step of this length jumps over a change.
    private static readonly TimeSpan Step = TimeSpan.FromMinutes(15);

    /// <returns>Null if neither time is given.</returns>
    public static QuietHours? Parse(string? from, string? until, string? zone)
    {
        if (string.IsNullOrWhiteSpace(from) && string.IsNullOrWhiteSpace(until))
            return null;
        if (!TimeOnly.TryParseExact(from?.Trim(), "H:mm", out var start) || !TimeOnly.TryParseExact(until?.Trim(), "H:mm", out var end))
            throw Refusal.Invalid("Quiet hours need a start and an end, such as 22:00 and 07:00.");
        if (start == end)
            throw Refusal.Invalid("Quiet hours cannot start and end at the same time.");
        return new(start, end, TimeZones.Parse(zone));
    }

    /// <summary>The first moment, from this one on, that is not quiet.</summary>
    public Stamp NextAllowed(Stamp moment)
    {
        var time = moment.Time;
        while (TimeOnly.FromDateTime(Zone.LocalTime(time)) is var local && local.IsBetween(From, Until))
            time = time.AddTicks(Math.Min((Until - local).Ticks, Step.Ticks - (time.Ticks % Step.Ticks)));
        return Stamp.At(time);
    }
}
