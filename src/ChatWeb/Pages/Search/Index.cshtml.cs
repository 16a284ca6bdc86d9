using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Search;

namespace ChatWeb.Pages.Search;

internal sealed class SearchModel(SearchParser parser, MessageSearch search, ChatDirectory directory, ContactCache contacts) : FormPage
{
    public static readonly string[] Controls = ["from", "after", "before", "has"];

    private const int MaxPeopleOffered = 500;

    public SearchQuery Query { get; private set; } = new([]);

    public ChatId? Within { get; private set; }

    public List<Contact> Writers { get; private set; } = [];

    public SearchResults Results { get; private set; } = new(new([], null), [], []);

    public string? Given(string name) => Request.Query[name] is [{ Length: > 0 } value, ..] ? value : null;

    [RouteKind(RouteKind.Search)]
    public async Task OnGet(string? q, long? chat, string? cursor)
    {
        Within = chat is { } id ? new(id) : null;
        Query = await parser.Parse(Me, q, Zone);
        foreach (var control in Controls.Where(control => Given(control) is not null))
            Query = await parser.With(Query, Me, control, Given(control)!, Zone);

        // The chat alone is where a search starts out from, and no search yet.
        Query = Query is { IsEmpty: false, Chats: [] } && Within is { } only ? Query with { Chats = [only] } : Query;
        var found = await search.Search(Me.Id, Query, cursor, cancel: HttpContext.RequestAborted);
        Results = Results with { Found = found, Terms = Query.Terms };
    }

    protected override async Task Load()
    {
        Results = Results with { Titles = await directory.Titles(Me.Id) };
        if (Request.Headers["HX-Target"] != "div#found")
            Writers = [.. (await contacts.KnownTo(Me)).Take(MaxPeopleOffered)];
    }
}
