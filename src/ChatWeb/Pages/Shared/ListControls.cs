using ChatWeb.Core.Data;

namespace ChatWeb.Pages.Shared;

/// <param name="Target">The element that holds the items and the pager, as a selector.</param>
/// <param name="Noun">What the list holds, in the plural.</param>
internal sealed record ListControls(PagedList List, string Target, string Noun);
