using System.Text.RegularExpressions;
using ChatWeb.Core.Markup;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>Mattermost's names of emoji. They are Slack's, but for skin tones and for some hyphens.</summary>
internal sealed partial class MattermostEmoji
{
    private static readonly string[] Tones = ["light", "medium_light", "medium", "medium_dark", "dark"];

    /// <summary>The names of the export's own.</summary>
    public HashSet<string> Custom { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <returns>The glyph, or else the name between colons.</returns>
    public string Of(string name) => Glyph(name) ?? $":{name.ToLowerInvariant()}:";

    public string? Glyph(string written)
    {
        var name = written.ToLowerInvariant();
        if (Custom.Contains(name) || Emoji.Named(name) is not null)
            return Emoji.Named(name);
        var toned = Toned().Match(name);
        var tone = toned.Groups["number"] is { Success: true, Value: var number }
            ? int.Parse(number)
            : Array.IndexOf(Tones, toned.Groups["words"].Value) + 1;
        var (bare, suffix) = toned.Success ? (name[..toned.Index], $"::skin-tone-{tone + 1}") : (name, "");
        return Emoji.Named(bare + suffix) ?? Emoji.Named(bare.Replace('_', '-') + suffix) ?? Emoji.Named(bare.Replace('-', '_') + suffix);
    }

    [GeneratedRegex("_(?:tone(?<number>[1-5])|(?<words>medium_light|medium_dark|light|medium|dark)_skin_tone)$")]
    private static partial Regex Toned();
}
