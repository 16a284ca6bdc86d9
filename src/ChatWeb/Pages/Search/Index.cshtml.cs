using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Search;

namespace ChatWeb.Pages.Search;

internal sealed class SearchModel(MessageSearch search, ChatDirectory directory) : FormPage
{
    public string? Query { get; private set; }

    public ChatId? Within { get; private set; }

    public SearchResults Results { get; private set; } = new(new([], null), [], []);

    public async Task OnGet(string? q, long? chat, string? cursor)
    {
        (Query, Within) = (q, chat is { } id ? new(id) : null);
        Results = Results with { Found = await search.Search(Me.Id, q, Within, cursor), Terms = MessageSearch.Terms(q) };
    }

    protected override async Task Load() => Results = Results with { Titles = await directory.Titles(Me.Id) };
}
