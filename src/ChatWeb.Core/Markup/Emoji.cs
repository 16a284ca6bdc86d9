using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Markup;

/// <summary>Emoji and the names that Slack gives them, such as <c>+1::skin-tone-3</c>.</summary>
internal static partial class Emoji
{
    private static readonly Dictionary<string, string> ByName =
        JsonSerializer.Deserialize<Dictionary<string, string>>(typeof(Emoji).Assembly.GetManifestResourceStream("emoji.json")!)!;

    private static readonly Dictionary<string, string> NameByGlyph =
        ByName.DistinctBy(each => Bare(each.Value)).ToDictionary(each => Bare(each.Value), each => each.Key);

    /// <summary>The glyph for a name. A skin tone that the emoji does not come in is left off.</summary>
    public static string? Named(string name) => ByName.GetValueOrDefault(name) ?? ByName.GetValueOrDefault(name.Split("::")[0]);

    public static string NameOf(string emoji) => NameByGlyph.GetValueOrDefault(Bare(emoji), emoji.Trim(':'));

    public static bool IsGlyph(string text) => NameByGlyph.ContainsKey(Bare(text));

    /// <returns>The name, if the text is one between colons.</returns>
    public static string? CustomName(string text) =>
        CustomNames().Match(text) is var found && found.Success && found.Length == text.Length ? text[1..^1] : null;

    /// <summary>Matches possible custom emoji, in text whose standard emoji are already replaced.</summary>
    [GeneratedRegex(@"(?<![A-Za-z0-9]):[\p{L}\p{M}\p{N}_+-]{1,100}:")]
    public static partial Regex CustomNames();

    /// <param name="custom">The names of the custom emoji to replace, in lower case.</param>
    /// <param name="replacement">Receives one of them between colons.</param>
    public static string ReplaceCustom(string text, IReadOnlyList<string> custom, Func<string, string> replacement) => custom is []
        ? text
        : CustomNames().Replace(
            text, found => found.Value.ToLowerInvariant() is var name && custom.Contains(name[1..^1]) ? replacement(name) : found.Value);

    /// <summary>One emoji, given as itself or by name, in its standard spelling.</summary>
    public static string Parse(string? input) =>
        Named(NameOf(input?.Trim() ?? "")) ?? throw Refusal.Invalid("A reaction must be one emoji, or its name, such as 👍 or :tada:.");

    // Keyboards differ on whether they add the variation selector.
    private static string Bare(string glyph) => glyph.Replace("\uFE0F", "");
}
