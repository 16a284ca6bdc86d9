using ChatWeb.Core.Primitives;
using ChatWeb.Core.Search;
using ChatWeb.Core.Text;

namespace ChatWeb.Pages.Search;

internal sealed record SearchResults(SearchPage Found, IReadOnlyList<SearchTerm> Terms, Dictionary<ChatId, string> Titles)
{
    /// <summary>Those to mark as unread.</summary>
    public List<MessageId> Unread { get; init; } = [];
}
