using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Notifications;

/// <summary>Words that notify a person as their name does. Each is found as a search for it in quotes would be.</summary>
internal static class Keywords
{
    public const int MaxCount = 50;

    private static readonly char[] Quotes = [.. "\"“”„«»「」"];

    public static string[] Parse(string? input)
    {
        var keywords = UserInput.Storable(input, "A keyword")
            .Split([',', '，', '、', '،', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (keywords.Length > MaxCount)
        {
            throw Refusal.Invalid(Phrase.Plural(
                MaxCount, "You can have at most {0} keyword. These are {1}.", "You can have at most {0} keywords. These are {1}.",
                Phrase.Of($"{keywords.Length:N0}")));
        }
        var names = keywords.Select(keyword => keyword.Trim(Quotes).Trim()).Where(keyword => keyword != "")
            .Select(keyword => UserInput.Line(keyword, "A keyword"));
        return [.. names.DistinctBy(TermOf).Where(each => TermOf(each).Text != "")];
    }

    public static SearchTerm TermOf(string keyword) => new(TextFolding.Fold(keyword).Trim(), IsWhole: true);

    /// <summary>The text of a tsquery. It is stored, so a change to <see cref="SearchTokenizer"/> needs a migration for it too.</summary>
    public static string? Query(string[] keywords) =>
        keywords is [] ? null : string.Join(" | ", keywords.Select(keyword => $"({SearchTokenizer.Query([TermOf(keyword)])})"));
}
