using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;

namespace ChatWeb.Pages.Shared;

/// <param name="Target">The element that holds the items and the pager, as a selector.</param>
/// <param name="FilterLabel">Null, like <paramref name="NoMatch"/>, for a list without a filter.</param>
internal sealed record ListControls(PagedList List, string Target, Phrase? FilterLabel = null, Phrase? NoMatch = null);
