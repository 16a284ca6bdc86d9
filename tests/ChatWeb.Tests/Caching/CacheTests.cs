using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Chats.Unread;

namespace ChatWeb.Tests.Caching;

/// <summary>The memory tier is off, so every hit here comes from Redis.</summary>
public class CacheTests() : SiteTest("--Cache:MemoryMegabytes=0")
{
    private const string FromRedis = "ChatWeb; hit; detail=redis";
    private const string Miss = "ChatWeb; fwd=miss";
    private const string RenderQuery = "order by created desc limit \\$";

    private string Latest => $"/chats/{General}/messages";

    [Fact]
    public async Task A_second_member_gets_the_same_bytes_from_Redis_with_no_render_and_an_outsider_gets_404()
    {
        await SendMessage("hello");
        await Get<GroupSettings>().MakePrivate(Ada, General);
        // Otherwise the writing node may evict what the other has just stored.
        await Get<CacheEvictor>().Flush();
        using var database = ProxyToPostgres();
        var url = (await StartNodeBehind(database)).Url;

        var (first, second) = (await AsAda.At(url).Get(Latest), await AsGael.At(url).Get(Latest));

        Assert.Equal((Miss, FromRedis), (first.CacheStatus, second.CacheStatus));
        Assert.Equal(first.Text, second.Text);
        Assert.Equal(["hello"], second.Messages);
        Assert.Equal(1, database.Count(RenderQuery));
        Assert.Equal((await AsMei.Get("/chats/999/messages")).Is(404).Text, (await AsMei.At(url).Get(Latest)).Is(404).Text);
    }

    [Fact]
    public async Task A_write_in_one_chat_leaves_other_chats_and_its_own_older_pages_cached()
    {
        var older = $"{Latest}?before={(await SendMany(3))[2].Created}";
        var other = $"/chats/{await NewChat("Other")}/messages";
        foreach (var path in new[] { Latest, older, other })
            await AsAda.Get(path);

        await SendMessage("new");
        await Get<CacheEvictor>().Flush();

        Assert.Equal(
            [Miss, FromRedis, FromRedis],
            (await Task.WhenAll(AsAda.Get(Latest), AsAda.Get(older), AsAda.Get(other))).Select(response => response.CacheStatus));
    }

    [Fact]
    public async Task No_read_after_a_write_is_stale_even_when_a_slow_render_overlaps_it()
    {
        var message = await SendMessage("before");
        using var database = ProxyToPostgres();
        var node = await StartNodeBehind(database);
        var (ada, gael) = (AsAda.At(node.Url), AsGael.At(node.Url));
        var render = database.InjectOnce(FaultKind.HoldResponse, RenderQuery);
        var slow = gael.Get(Latest);
        await render.Triggered;

        (await ada.Api("PATCH", $"/chats/{General}/messages/{message.Id}", new { content = "after" })).Is(200);

        (await gael.Get(Latest)).Is(200, ">after</p>");
        render.Dispose();
        Assert.Equal(["before"], (await slow).Messages);
        (await gael.Get(Latest)).Is(200, ">after</p>");
    }

    [Fact]
    public async Task Thirty_simultaneous_misses_render_once_though_the_first_client_hangs_up()
    {
        await SendMany(50);
        using var database = ProxyToPostgres();
        var node = await StartNodeBehind(database);
        var gael = AsGael.At(node.Url);
        var render = database.InjectOnce(FaultKind.HoldResponse, RenderQuery);
        using var hangUp = new CancellationTokenSource();
        var first = gael.Send(HttpMethod.Get, Latest, null, cancel: hangUp.Token);
        await render.Triggered;

        var others = Enumerable.Range(0, 29).Select(_ => gael.Get(Latest)).ToList();
        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        (await gael.Get("/inbox")).Is(200);
        render.Dispose();

        Assert.All(await Task.WhenAll(others), response => Assert.Equal(Numbered(1, 50), response.Is(200).Messages));
        Assert.Equal(1, database.Count(RenderQuery));
        Assert.All(await Task.WhenAll(others), response => Assert.Contains("hit", response.CacheStatus));
    }

    [Fact]
    public async Task Each_kind_of_change_shows_in_cached_partials_and_full_pages()
    {
        var messages = await SendMany(3);
        var older = $"{Latest}?before={messages[2].Created}";
        (Func<Task> Change, string Shown)[] changes =
        [
            (() => Edit(messages[0], "revised"), "revised"),
            (() => Get<MessageReactions>().React(Gael, General, messages[0].Id, "🎉", on: true), "🎉"),
            (() => SendMessage("reply", replyTo: messages[0]), "1 reply"),
            (() => Delete(messages[1]), "This message was deleted."),
            (() => Get<PersonRenamer>().Rename(Ada.Id, "Countess"), "Countess"),
        ];
        foreach (var (change, shown) in changes)
        {
            string[] paths = [Latest, older, $"/chats/{General}"];
            await Task.WhenAll(paths.Select(path => AsGael.Get(path)));
            await change();
            Assert.All(await Task.WhenAll(paths.Select(path => AsGael.Get(path))), response => response.Is(200, shown));
        }
    }

    [Fact]
    public async Task The_chat_list_is_cached_for_each_person_until_something_in_it_changes()
    {
        await SendMessage("first");
        Assert.Equal(Miss, (await AsGael.Get("/inbox")).CacheStatus);
        Assert.Equal(FromRedis, (await AsGael.Get("/inbox")).CacheStatus);
        Assert.Empty((await AsMei.Get("/inbox")).Texts(".row"));

        await SendMessage("second");
        Assert.Equal(["2"], (await AsGael.Get("/inbox")).Is(200, "second").Texts(".count"));
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(Stamp.Last));
        Assert.Empty((await AsGael.Get("/inbox")).Texts(".count"));
    }

    [Fact]
    public async Task A_message_costs_one_query_for_all_the_chat_lists_that_are_in_demand()
    {
        await Get<Members>().Join(Mei, General);
        using var database = ProxyToPostgres();
        var url = (await StartNodeBehind(database, "--Cache:MemoryMegabytes=8")).Url;
        Client[] readers = [AsAda.At(url), AsGael.At(url), AsMei.At(url)];
        foreach (var content in new[] { "one", "two" })
        {
            await readers[0].Api("POST", $"/chats/{General}/messages", new { content });
            await Task.WhenAll(readers.Select(reader => reader.Get("/inbox")));
        }
        database.Requests.Clear();

        await readers[0].Api("POST", $"/chats/{General}/messages", new { content = "news" });

        foreach (var reader in readers)
            Assert.Equal(reader == readers[0] ? [] : ["3"], (await reader.Get("/inbox")).Is(200, "news").Texts(".count"));
        Assert.Equal(1, database.Count("as has_unread_mention"));
    }

    [Fact]
    public async Task An_ETag_gives_304_until_the_chat_changes()
    {
        await Get<GroupSettings>().MakePrivate(Ada, General);
        var etag = ("If-None-Match", (await AsAda.Get(Latest)).Header("ETag"));

        (await AsGael.Get(Latest, etag)).Is(304);
        (await AsMei.Get(Latest, etag)).Is(404);
        await SendMessage("new");
        (await AsGael.Get(Latest, etag)).Is(200, "new");
    }

    [Fact]
    public async Task Deleted_text_leaves_Redis()
    {
        var regret = await SendMessage("regrettable");
        foreach (var path in new[] { Latest, $"{Latest}?before={(await SendMessage("reply", replyTo: regret)).Created}", "/inbox" })
            await AsGael.Get(path);
        Assert.Equal(3, await Entries());

        await Delete(regret);

        await Wait.Until(async () => await Entries() == 0);
    }

    [Fact]
    public async Task Typing_and_presence_write_nothing_and_leave_the_cache_warm()
    {
        const string Rows = "select (select string_agg(xmin::text, ' ') from (select xmin from chats union all select xmin from members union all select xmin from people) versions)";
        await AsGael.Get(Latest);
        await AsGael.Get("/inbox");
        var before = await Get<Database>().Find<string>(Rows);
        using var stream = await AsGael.Listen($"?chat={General}");
        await stream.Until("ready");

        (await AsAda.Post($"/chats/{General}/typing")).Is(204);

        Assert.Contains("Ada", (await stream.Until("typing")).Data);
        Assert.Equal((FromRedis, FromRedis), ((await AsGael.Get(Latest)).CacheStatus, (await AsGael.Get("/inbox")).CacheStatus));
        Assert.Equal(before, await Get<Database>().Find<string>(Rows));
    }

    [Theory]
    [InlineData("--Cache:MemoryMegabytes=8", "ChatWeb; hit; detail=memory")]
    [InlineData("--Cache:Messages=00:00:00", Miss)]
    public async Task Settings_choose_the_tier(string setting, string status)
    {
        var ada = AsAda.At((await StartNode(setting)).Url);

        await ada.Get(Latest);

        Assert.Equal(status, (await ada.Get(Latest)).CacheStatus);
    }

    [Fact]
    public async Task A_full_page_is_the_same_with_and_without_compression()
    {
        await SendMany(50);
        using var plain = new HttpClient { DefaultRequestHeaders = { { "Cookie", $"chatweb={AsAda.SignIn}" } } };

        var page = await AsAda.Get($"/chats/{General}");

        Assert.Equal(await plain.GetStringAsync($"{Node.Url}/chats/{General}"), page.Text);
        Assert.Equal(["General"], page.Texts("nav .title"));
        Assert.Equal(Numbered(1, 50), page.Messages);
    }

    private async Task<int> Entries() =>
        await Redis.Multiplexer.GetServers()[0].KeysAsync(pattern: $"{Get<RedisConnection>().Prefix}__MSOCV_*").CountAsync();
}
