using System.Drawing;
using System.Globalization;
using ChatWeb.Core.Markup;

namespace ChatWeb.Core.Slack;

internal static class SlackColours
{
    private const float MinSaturation = 0.2f;

    /// <summary>What an attachment's colour means, going by its hue. A grey means nothing.</summary>
    public static QuoteTone ToneOf(string? colour) => colour?.Trim().ToLowerInvariant() switch
    {
        null => QuoteTone.None,
        "good" => QuoteTone.Good,
        "warning" => QuoteTone.Warning,
        "danger" => QuoteTone.Danger,
        var name when Parse(name.TrimStart('#')) is var parsed && parsed.GetSaturation() >= MinSaturation => parsed.GetHue() switch
        {
            < 18 or >= 330 => QuoteTone.Danger,
            < 70 => QuoteTone.Warning,
            < 170 => QuoteTone.Good,
            _ => QuoteTone.Note,
        },
        _ => QuoteTone.None,
    };

    private static Color Parse(string name)
    {
        var digits = name.Length == 3 ? string.Concat(name.Select(digit => $"{digit}{digit}")) : name;
        return digits.Length == 6 && int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var rgb)
            ? Color.FromArgb(rgb)
            : Color.FromName(name);
    }
}
