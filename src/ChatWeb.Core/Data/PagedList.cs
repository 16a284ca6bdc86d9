using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Data;

/// <summary>The position of one page within a list.</summary>
/// <param name="Total">How many items passed the filter, on all pages.</param>
internal record PagedList(string Filter, int Page, int Total)
{
    public const int PageSize = 25;

    public int First => ((Page - 1) * PageSize) + 1;

    public int Last => Math.Min(Page * PageSize, Total);

    public static PagedList<T> Of<T>(IEnumerable<T> all, Func<T, string> text, string? filter, int page) =>
        OfFolded(all, item => TextFolding.Fold(text(item)), filter, page);

    public static PagedList<T> OfFolded<T>(IEnumerable<T> all, Func<T, string> folded, string? filter, int page)
    {
        var found = MatchingFolded(all, folded, filter = ParseFilter(filter));
        found = filter == "" ? found : found.ToList();
        var total = found.Count();
        page = ClampPage(total, page);
        return new([.. found.Skip((page - 1) * PageSize).Take(PageSize)], filter, page, total);
    }

    public static string ParseFilter(string? filter) => UserInput.Length(filter = UserInput.Repair(filter ?? "")) > Limits.MaxFilterLength
        ? throw Refusal.Invalid(Phrase.Plural(
            Limits.MaxFilterLength, "A filter can have at most {0} character.", "A filter can have at most {0} characters."))
        : filter;

    /// <summary>The items that hold every word of the filter, whatever the case and accents.</summary>
    public static IEnumerable<T> Matching<T>(IEnumerable<T> all, Func<T, string> text, string filter) =>
        MatchingFolded(all, item => TextFolding.Fold(text(item)), filter);

    public static IEnumerable<T> MatchingFolded<T>(IEnumerable<T> all, Func<T, string> folded, string filter) => TextFolding.Fold(filter)
        .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(all, (found, word) => found.Where(item => folded(item).Contains(word, StringComparison.Ordinal)));

    /// <summary>A page past the end is the last.</summary>
    public static int ClampPage(int total, int page) => Math.Clamp(page, 1, ((total - 1) / PageSize) + 1);
}

internal sealed record PagedList<T>(IReadOnlyList<T> Items, string Filter, int Page, int Total) : PagedList(Filter, Page, Total);
