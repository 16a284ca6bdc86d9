using ChatWeb.Caching.Redis;
using ChatWeb.Core.Files;

namespace ChatWeb.Tests.Access;

public class ErasureTests : SiteTest
{
    private Person zed;
    private Client asZed;
    private ChatId direct;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        zed = await Node.AddPerson("zq_old", "Zqueline Young");
        asZed = await Node.ClientOf(zed);
        await Get<Members>().Join(zed, General);
        await SendMessage("ask @ZQ_old. Not zq_older or @zq_old-x");
        await asZed.Post("/settings?handler=username", ("username", "zqueline"));
        await Get<MessageReactions>()
            .React(zed, General, (await SendMessage("thanks @zqueline", replyTo: await SendMessage("xylophone", from: zed))).Id, "🎉",
                on: true);
        await asZed.Upload(General, "xylem.txt", "bytes"u8.ToArray());
        await Get<GroupSettings>().Rename(zed, General, "Lobby");
        direct = await Get<ChatCreator>().GetOrCreateDirect(zed, [Gael]);
        await SendMessage("hello", direct, Gael);
        await GiveEmail(zed, "zqueline@team.example");
        await Get<AccountLinks>().Invite(Ada, email: "zqueline@team.example");
        await asZed.Post("/settings?handler=token", ("label", "Zqueline's laptop"));
        await asZed.Post("/settings/notifications?handler=what", ("level", "Mentions"), ("keywords", "zqueline"));
        await new Client(Node.Url).Post("/sign-in", ("username", "zqueline"), ("password", Node.Password));
        await Authenticator.SetUp(asZed);
    }

    [Fact]
    public async Task Erasing_leaves_no_name_in_any_table_page_or_search_and_keeps_the_messages()
    {
        string[] pages = ["/inbox", $"/chats/{General}", $"/chats/{direct}", $"/chats/{General}/details", "/search?q=thanks", "/chats/new"];
        var elsewhere = AsGael.At((await StartNode()).Url);
        await Task.WhenAll(pages.Select(page => elsewhere.Get(page)));
        var (cursor, cached) = (await Head(), await CachedKeys());

        (await AsAda.Post($"/admin/people/{zed.Id}?handler=erase")).Is(303);

        var dump = await Dump();
        Assert.DoesNotMatch(@"(?i)zqueline|young|zq_old(?!er|-x)|127\.0\.0\.1\)", dump);
        Assert.Contains("Not zq_older or @zq_old-x", dump);
        foreach (var page in pages)
            await Wait.Until(async () => !(await elsewhere.Get(page)).Is(200).Text.Contains("Zqueline"), page);
        await Wait.Until(async () => !(await CachedKeys()).Intersect(cached).Any());
        Assert.NotEmpty(cached);
        Assert.Equal(
            ["ask @Erased person. Not zq_older or @zq_old-x", "xylophone", "thanks @Erased person", ""],
            (await AsGael.Get($"/chats/{General}")).Messages);
        var asking = (await Get<Timeline>().Latest(await Get<ChatDirectory>().Get(General))).Messages[0];
        await Edit(asking, $"{asking.Content}!");
        Assert.StartsWith("ask @Erased person.", (await AsGael.Get($"/chats/{General}")).Messages[0]);
        Assert.Empty((await AsGael.Get("/search?q=young")).Texts("mark"));
        (await AsGael.Api("GET", $"/chats/{General}?after={cursor}")).Is(200, "\"reset\":true");
        (await asZed.Get("/")).Is(302);
        (await asZed.Api("GET", "/chats")).Is(401);
        (await AsAda.Post("/admin/people?handler=reactivate", ("id", zed.Id))).Is(409, "erased");
    }

    [Fact]
    public async Task A_direct_chat_that_erasure_leaves_empty_leaves_the_list()
    {
        var spammed = await Get<ChatCreator>().GetOrCreateDirect(zed, [Mei]);
        var ofThree = await Get<ChatCreator>().GetOrCreateDirect(zed, [Mei, Ada]);
        await SendMessage("spam", spammed, zed);
        Assert.Equal(2, (await AsMei.Get("/inbox")).Texts(".row").Length);

        (await AsAda.Post($"/admin/people/{zed.Id}?handler=eraseAll")).Is(303);

        Assert.Equal([$"{ofThree}"], (await AsMei.Get("/inbox")).Html.QuerySelectorAll(".row").Select(row => row.GetAttribute("data-chat")));
        Assert.Equal(["hello"], (await AsGael.Get($"/chats/{direct}")).Messages);
    }

    [Theory]
    [InlineData("eraseAll")]
    [InlineData("erase", "eraseAll")]
    public async Task On_request_their_messages_files_and_reactions_go_too(params string[] handlers)
    {
        var key = await Get<Database>().Find<string>("select key from files");

        foreach (var handler in handlers)
            (await AsAda.Post($"/admin/people/{zed.Id}?handler={handler}")).Is(303);

        Assert.DoesNotContain("xyl", await Dump());
        Assert.Null(await Get<IFileStore>().Open(key, default));
        var page = await AsGael.Get($"/chats/{General}");
        Assert.Equal(2, page.Texts(".deleted").Length);
        Assert.Empty(page.Texts(".window .reaction"));
        Assert.Equal(["Erased person This message was deleted."], page.Texts(".quote"));
    }

    private async Task<string> Dump()
    {
        var tables = await Get<Database>().List<string>("select tablename::text from pg_tables where schemaname = current_schema()");
        return string.Concat(
            await Task.WhenAll(tables.Select(table => Get<Database>().Find<string>($"select string_agg(t::text, '\n') from {table} t"))));
    }

    /// <summary>The partials that Redis holds for this installation.</summary>
    private async Task<string[]> CachedKeys() =>
        [.. ((string[])await Redis.ExecuteAsync("KEYS", $"{Get<RedisConnection>().Prefix}*")).Where(key => key.Contains("__MSOCV_"))];
}
