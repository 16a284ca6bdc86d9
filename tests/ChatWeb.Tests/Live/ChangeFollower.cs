namespace ChatWeb.Tests.Live;

/// <summary>Holds a chat or a thread by following "after" over the page routes, by the rules that any client must keep.</summary>
internal sealed class ChangeFollower(Client client, ChatId chat, MessageId? thread = null)
{
    private readonly SortedDictionary<long, (long Changed, string Html)> held = [];

    public long Cursor { get; private set; }

    /// <summary>The text of each message, each time that it was delivered.</summary>
    public List<string> Deliveries { get; } = [];

    public string[] Held => [.. held.Values.Select(message => message.Html)];

    private string Pages => $"/chats/{chat}/messages?{(thread is null ? "" : $"thread={thread}")}";

    public async Task<ChangeFollower> Load()
    {
        var page = (await client.Get(Pages)).Is(200);
        Cursor = long.Parse(page.Attribute(".window", "data-cursor"));
        await Replace(page);
        return this;
    }

    public Task<TestResponse> Ask() => client.Get($"/chats/{chat}/messages?after={Cursor}");

    public async Task CatchUp()
    {
        while (await Ask() is { Status: not (204 or 503) } changes)
            await Apply(changes.Is(200));
    }

    /// <summary>Takes an answer however late or often it comes.</summary>
    public async Task Apply(TestResponse changes)
    {
        if (changes.Status != 200 || Stamp("after") > Cursor || Stamp("cursor") <= Cursor)
            return;
        var isReset = changes.Html.QuerySelector(".window") is not null;
        if (!isReset && !(long.TryParse(changes.Attribute(".changes", "data-expired"), out var expired) && held.Keys.Any(each => each <= expired)))
            Upsert(changes);
        else
            await Replace(isReset && thread is null ? changes : (await client.Get(Pages, ("ChatWeb-Cursor", $"{Stamp("cursor")}"))).Is(200));
        Cursor = Stamp("cursor");

        long Stamp(string name) => long.Parse(changes.Attribute(".changes", $"data-{name}"));
    }

    private async Task Replace(TestResponse latest)
    {
        var pages = new List<TestResponse> { latest };
        while (pages[^1].Attribute(".window", "data-older") == "1")
        {
            var before = pages[^1].Attribute("article, .event", "data-created");
            pages.Add(
                (await client.Get($"{Pages}&before={before}", ("ChatWeb-Cursor", latest.Attribute(".window", "data-cursor")))).Is(200));
        }
        held.Clear();
        pages.ForEach(Upsert);
    }

    private void Upsert(TestResponse page)
    {
        Deliveries.AddRange(page.Messages);
        foreach (var article in page.Html.QuerySelectorAll("article, .event").Where(Belongs))
        {
            var (created, changed) = (long.Parse(article.GetAttribute("data-created")), long.Parse(article.GetAttribute("data-changed")));
            if (changed > held.GetValueOrDefault(created).Changed)
                held[created] = (changed, article.OuterHtml.Replace(" id=\"t", " id=\"m").Replace(" follows\"", "\""));
        }
    }

    private bool Belongs(AngleSharp.Dom.IElement article) => thread is null
        ? !article.ClassList.Contains("in-thread")
        : article.Matches($"[data-thread='{thread}'], [data-message-id='{thread}']");
}
