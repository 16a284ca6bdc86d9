using ChatWeb.Core;
using ChatWeb.Core.Search;

namespace ChatWeb.Pages.Search;

internal sealed record SearchResults(SearchPage Found, IReadOnlyList<SearchTerm> Terms, Dictionary<ChatId, string> Titles);
