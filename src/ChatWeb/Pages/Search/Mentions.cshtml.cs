using ChatWeb.Core.Chats;
using ChatWeb.Core.Search;
using ChatWeb.Core.Text;

namespace ChatWeb.Pages.Search;

internal sealed class MentionsModel(MessageSearch search, ChatDirectory directory) : SitePage
{
    public SearchResults Results { get; private set; } = null!;

    public async Task OnGet(string? cursor)
    {
        var mention = new SearchTerm(TextFolding.Fold($"@{Me.Name}"));
        Results = new(await search.Mentioning(Me.Id, cursor), [mention], await directory.Titles(Me.Id));
    }
}
