using System.Net;
using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using static ChatWeb.Harness.Localization.Translations;

namespace ChatWeb.Tests.Localization;

/// <summary>The memory tier is off, so every hit here comes from Redis.</summary>
public class LanguageCacheTests() : SiteTest("--Cache:MemoryMegabytes=0")
{
    private const string Hit = "ChatWeb; hit; detail=redis";
    private const string Miss = "ChatWeb; fwd=miss";

    private static readonly string[] Tags = ["de", "ja", "ar"];

    private string Latest => $"/chats/{General}/messages";

    [Fact]
    public async Task A_partial_is_rendered_once_for_each_language_and_shared_by_its_readers()
    {
        var messages = await SendMany(2);
        await Delete(messages[0]);
        await Get<CacheEvictor>().Flush();

        foreach (var path in new[] { Latest, $"{Latest}?before={messages[1].Created}" })
        {
            foreach (var tag in Tags)
            {
                var (first, second) = (await Ask(AsAda, path, tag), await Ask(AsGael, path, tag));
                Assert.Equal((Miss, Hit), (first.CacheStatus, second.CacheStatus));
                second.Is(200, In(tag, Message.Tombstone));
            }
        }
    }

    [Fact]
    public async Task The_chat_list_of_a_person_with_two_browsers_is_in_the_language_of_each()
    {
        foreach (var tag in Tags.Concat(Tags))
            (await Ask(AsAda, "/inbox", tag)).Is(200, In(tag, "No messages"));
    }

    [Fact]
    public async Task One_write_evicts_every_language()
    {
        await SendMessage("one");
        await Get<CacheEvictor>().Flush();
        foreach (var tag in Tags)
            await Ask(AsAda, Latest, tag);
        Assert.Equal(3, await StoredPages());

        await SendMessage("two");
        await Get<CacheEvictor>().Flush();

        Assert.Equal(0, await StoredPages());
        foreach (var tag in Tags)
            Assert.Equal(["one", "two"], (await Ask(AsGael, Latest, tag)).Messages);
    }

    [Fact]
    public async Task A_copy_that_the_browser_holds_is_not_confirmed_in_another_language()
    {
        var etag = (await Ask(AsAda, Latest, "de")).Header("ETag");

        (await AsAda.Get(Latest, ("Accept-Language", "de"), ("If-None-Match", etag))).Is(304);
        (await AsAda.Get(Latest, ("Accept-Language", "ja"), ("If-None-Match", etag))).Is(200);
    }

    [Fact]
    public async Task Each_stream_gets_a_change_and_its_row_in_its_own_language_from_one_render()
    {
        var message = await SendMessage("hello");
        using var database = ProxyToPostgres();
        var url = (await StartNodeBehind(database)).Url;
        var streams = new List<(string Tag, EventStream Events)>();
        foreach (var (tag, client) in Tags.SelectMany(_ => new[] { AsAda, AsGael }, (tag, client) => (tag, client)))
        {
            streams.Add((tag, await client.At(url).Listen($"?chat={General}&after={await Head()}", ("Accept-Language", tag))));
            await streams[^1].Events.Until("ready");
        }

        await Delete(message);

        foreach (var (tag, stream) in streams)
        {
            var (wanted, seen) = (new[] { In(tag, Message.Tombstone), In(tag, "No messages") }, "");
            await Wait.Until(async () => wanted.All((seen += WebUtility.HtmlDecode((await stream.Next()).Value.Data)).Contains));
            stream.Dispose();
        }
        Assert.Equal(Tags.Length, database.Count("order by changed limit"));
    }

    [Fact]
    public async Task A_change_of_language_ends_the_streams_in_the_old_one()
    {
        using var stream = await AsGael.At((await StartNode()).Url).Listen($"?chat={General}");
        await stream.Until("ready");

        await Node.ChooseLanguage(Gael, "de");

        await stream.Rest();
        Assert.Null(await stream.Next());
    }

    private static Task<TestResponse> Ask(Client client, string path, string tag) => client.Get(path, ("Accept-Language", tag));

    private async Task<int> StoredPages() =>
        await Redis.Multiplexer.GetServers()[0].KeysAsync(pattern: $"{Get<RedisConnection>().Prefix}*__MSOCV_Messages:*").CountAsync();
}
