using System.Text.Json;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Emojis;

/// <param name="Text">What a message or a reaction holds: the emoji itself, or the name of a custom one between colons.</param>
internal sealed record EmojiChoice(string Text, string Name)
{
    public bool IsCustom => Text[0] == ':';
}

/// <summary>All emoji as one person is offered them, in their skin tone.</summary>
internal sealed class EmojiPalette(int skinTone, string[] recent, List<string> custom)
{
    public const string CustomGroup = "Custom";
    public const int RecentShown = 16;

    private static readonly Lazy<Dictionary<string, Entry[]>> Catalog = new(() => JsonSerializer.Deserialize<Dictionary<string, Entry[]>>(
        typeof(Emoji).Assembly.GetManifestResourceStream("emoji-groups.json")!, JsonSerializerOptions.Web)!);

    private static readonly string[] Common =
        "+1 heart joy tada pray eyes white_check_mark fire blush open_mouth cry thinking_face clap rocket 100 -1".Split(' ');

    /// <summary>For a person with no saved preferences.</summary>
    public static EmojiPalette Default { get; } = new(1, [], []);

    public static List<string> Groups => [CustomGroup, .. Catalog.Value.Keys];

    public int SkinTone => skinTone;

    /// <summary>Those used last, and then common ones.</summary>
    public List<EmojiChoice> Recent => [.. RecentNames.Concat(Common).Distinct().Take(RecentShown).Select(Choice)];

    private IEnumerable<string> RecentNames => recent.Where(name => Emoji.Named(name) is not null || custom.Contains(name));

    public List<EmojiChoice> In(string group) => group == CustomGroup
        ? custom.ConvertAll(Choice)
        : [.. Catalog.Value.GetValueOrDefault(group, []).Select(entry => Choice(entry.Names[0]))];

    /// <summary>Ranks an exact match first, then recently used emoji, then prefix matches, then matches of a word.</summary>
    /// <remarks>Their names in the current language count as well as the English ones.</remarks>
    public List<EmojiChoice> Find(string? input, int max)
    {
        var wanted = PagedList.ParseFilter(input).Trim();
        wanted = EmojiNames.Fold(Emoji.NameOf(wanted).Split("::")[0]);
        var translated = EmojiNames.In(Language.Current);
        int Rank(Entry entry, string name) => EmojiNames.Fold(name) switch
        {
            var folded when folded == wanted => 0,
            var folded when folded.StartsWith(wanted, StringComparison.Ordinal) => recent.Contains(entry.Names[0]) ? 1 : 2,
            var folded when $"_{folded}_{entry.Words}".Replace('-', '_').Contains($"_{wanted}", StringComparison.Ordinal) => 3,
            _ => int.MaxValue,
        };

        // Many emoji share a keyword, so the usual ones come first.
        int TranslatedRank(string emoji) => translated.Rank(emoji, wanted) switch
        {
            2 when recent.Contains(emoji) || Common.Contains(emoji) => 1,
            var rank => rank ?? int.MaxValue,
        };

        (string Name, int Rank) BestName(Entry entry)
        {
            var translatedRank = TranslatedRank(entry.Names[0]);
            return entry.Names.Select(name => (name, Rank: Math.Min(Rank(entry, name), translatedRank))).MinBy(each => each.Rank);
        }

        return [.. custom.Select(name => new Entry([name], "")).Concat(Catalog.Value.Values.SelectMany(entries => entries))
            .Select(BestName)
            .Where(each => each.Rank < int.MaxValue).OrderBy(each => each.Rank).Take(max).Select(each => Choice(each.Name))];
    }

    /// <summary>What Enter in the search picks. An emoji that was typed as itself keeps its own skin tone.</summary>
    public string Best(string? input) => Emoji.IsGlyph(input?.Trim() ?? "") || input?.Contains("::") == true
        ? Emoji.Parse(input)
        : Find(input, 1).FirstOrDefault()?.Text ?? throw Refusal.Invalid("No emoji has that name. Try another, such as tada.");

    private EmojiChoice Choice(string name) => new(Emoji.Named($"{name}::skin-tone-{skinTone}") ?? $":{name}:", name);

    /// <param name="Words">Its name in Unicode, with underscores.</param>
    private sealed record Entry(string[] Names, string Words);
}
