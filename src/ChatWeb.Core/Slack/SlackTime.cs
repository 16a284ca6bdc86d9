using System.Globalization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Slack;

/// <summary>Slack's <c>ts</c>: Unix seconds with six decimals, which no floating-point number holds exactly.</summary>
internal static class SlackTime
{
    private const decimal Microseconds = 1_000_000;

    public static Stamp? Parse(string? ts) =>
        decimal.TryParse(ts, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
        && seconds > 0 && seconds <= Stamp.Last.Value / Microseconds
            ? new((long)(seconds * Microseconds))
            : null;

    public static string Format(Stamp stamp) => (stamp.Value / Microseconds).ToString("F6", CultureInfo.InvariantCulture);
}
