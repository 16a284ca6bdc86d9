using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Search;

/// <param name="After">The start of the first day that counts.</param>
/// <param name="Before">The start of the first day that no longer does.</param>
internal sealed record SearchQuery(
    List<SearchTerm> Terms, PersonId? From = null, ChatId? Chat = null, Stamp? After = null, Stamp? Before = null, bool HasFile = false)
{
    /// <summary>Why some of what looked like filters was taken as words.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool IsEmpty => this is { Terms: [], From: null, Chat: null, After: null, Before: null, HasFile: false };
}
