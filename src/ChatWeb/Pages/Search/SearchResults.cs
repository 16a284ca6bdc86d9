using ChatWeb.Core;
using ChatWeb.Core.Search;

namespace ChatWeb.Pages.Search;

internal sealed record SearchResults(SearchPage Found, IReadOnlyList<Term> Terms, Dictionary<ChatId, string> Titles);
