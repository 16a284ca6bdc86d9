using System.Collections.Concurrent;
using System.Text.Json;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Emojis;

/// <summary>What emoji are called in one language. Each is loaded when it is first searched.</summary>
/// <param name="written">By an emoji's first English name: its own name, and then its keywords.</param>
internal sealed class EmojiNames(Dictionary<string, string[]> written)
{
    private static readonly ConcurrentDictionary<Language, EmojiNames> ByLanguage = new();

    private readonly Dictionary<string, string[]> folded =
        written.ToDictionary(each => each.Key, each => Array.ConvertAll(each.Value, Fold));

    public static EmojiNames In(Language language) => ByLanguage.GetOrAdd(language, Load);

    /// <summary>As a search is folded, with underscores for spaces, and with the hiragana that Japanese is typed in for katakana.</summary>
    public static string Fold(string text)
    {
        var folded = TextFolding.Fold(text).Replace(' ', '_');
        return folded.AsSpan().ContainsAnyInRange('ァ', 'ヶ')
            ? string.Concat(folded.Select(c => c is >= 'ァ' and <= 'ヶ' ? (char)(c - 'ァ' + 'ぁ') : c))
            : folded;
    }

    /// <summary>Empty in English, where an emoji's code is its name.</summary>
    public string NameOf(string emoji) => written.GetValueOrDefault(emoji)?[0] ?? "";

    /// <returns>On the scale of <see cref="EmojiPalette.Find"/>, or null for no match.</returns>
    public int? Rank(string emoji, string wanted) => folded.GetValueOrDefault(emoji) switch
    {
        null => null,
        [var name, ..] when name == wanted => 1,
        var words when words.Contains(wanted) => 2,
        var words when Array.Exists(words, word => $"_{word}".Contains($"_{wanted}", StringComparison.Ordinal)) => 3,
        // Japanese and Chinese put no spaces between words, and German and Arabic join some.
        var words when Array.Exists(words, word => word.Contains(wanted, StringComparison.Ordinal)) => 4,
        _ => null,
    };

    private static EmojiNames Load(Language language)
    {
        using var json = typeof(EmojiNames).Assembly.GetManifestResourceStream($"{language.Tag}.emoji.json");
        return new(json is null ? [] : JsonSerializer.Deserialize<Dictionary<string, string[]>>(json)!);
    }
}
