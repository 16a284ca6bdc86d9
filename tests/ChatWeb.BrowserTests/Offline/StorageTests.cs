using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests.Offline;

public class StorageTests : BrowserTest
{
    [Fact]
    public async Task A_reopened_browser_paints_from_its_copy_and_transfers_only_newer_changes()
    {
        await SendMessage("stored");
        var before = await NewTab(await SignIn(await OpenProfile(), Ada));
        await before.IsReadyForOffline();
        await before.HasStored("stored</p>");
        await before.Browser.CloseAsync();
        var cursor = await Head();
        await SendMessage("newer");
        Network.Requests.Clear();

        Tab after;
        using (Network.Inject(FaultKind.Stall))
        {
            after = await NewTab(await OpenProfile());
            await after.Shows("stored");
            await Expect(after.Row("General")).ToContainTextAsync("Ada: stored");
        }

        await after.Shows("stored", "newer");
        await Expect(after.Row("General")).ToContainTextAsync("Ada: newer");
        Assert.NotEqual(0, Network.Count($"after={cursor}"));
        Assert.Equal(0, Network.Count($"GET /chats/{General}(/messages)?$"));
    }

    [Fact]
    public async Task Storage_that_answers_late_still_paints_before_a_stalled_network()
    {
        await SendMessage("stored");
        var ada = await Open(Ada);
        await ada.IsReadyForOffline();
        await ada.HasStored("stored</p>");
        // Until it is let go, a write keeps every read waiting, as a busy disk does.
        await ada.Page.EvaluateAsync("""
            () => new Promise((resolve) => indexedDB.open("chatweb").onsuccess = ({ target }) => {
              const store = target.result.transaction("copies", "readwrite").objectStore("copies");
              const hold = () => window.isLetGo || (store.get("").onsuccess = () => resolve(hold() && true));
              hold();
            })
            """);
        using var stall = Network.Inject(FaultKind.Stall);
        var late = new Tab(await ada.Browser.NewPageAsync());
        await late.Page.RunAndWaitForRequestAsync(
            () => late.Page.GotoAsync($"{Network.Url}/chats/{General}"),
            request => !request.IsNavigationRequest && request.Url.EndsWith($"/chats/{General}", StringComparison.Ordinal));

        await ada.Page.EvaluateAsync("() => { window.isLetGo = true; }");

        await late.Shows("stored");
        await Expect(late.Row("General")).ToContainTextAsync("Ada: stored");
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_copy_holds_the_last_100_messages_of_the_50_chats_used_last()
    {
        var ada = await Open(Ada);
        await SendMany(130);
        await ada.HasStored(">m130</p>");
        Assert.Equal(100, Regex.Count(await ada.Storage(), @">m\d+</p>"));

        for (var i = 1; i <= 50; i++)
            await SendMessage($"only in {i}", await NewChat($"Chat {i:00}"));
        for (var i = 1; i <= 50; i++)
        {
            await ada.Row($"Chat {i:00}").DispatchEventAsync("click");
            await ada.Shows($"only in {i}");
            if (i == 25)
                await ada.SwitchTo("General");
        }

        await ada.HasNotStored("only in 1</p>");
        await ada.HasStored("only in 2</p>");
        await ada.HasStored(">m130</p>");
    }

    [Fact]
    public async Task A_new_build_never_paints_an_old_builds_markup()
    {
        await SendMessage("current");
        await NewChat("Other");
        var ada = await Open(Ada);
        await ada.SwitchTo("Other");
        await ada.IsReadyForOffline();
        await Rewrite(
            ada, "[key.replace(/\\w+ /, 'oldbuild '), JSON.parse(JSON.stringify(value).replaceAll('current</p>', 'outdated</p>'))]");
        await ada.Page.EvaluateAsync(
            "() => { localStorage['chatweb:identity'] = localStorage['chatweb:identity'].replace(/\\w+\"$/, 'oldbuild\"'); }");

        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}");

        await ada.Shows("current");
        await ada.HasNotStored("outdated");
    }

    [Fact]
    public async Task A_draft_and_an_outbox_left_by_version_1_0_are_still_read()
    {
        var (typo, question) = (await SendMessage("typo"), await SendMessage("question", from: Gael));
        var ada = await Open(Ada, "/");
        var unsent = $"chatweb:unsent:{(await Core.Data.Installation.Read(Get<Database>())).Id}-{Ada.Id}";

        await ada.Page.EvaluateAsync($$"""
            () => Object.assign(localStorage, {
              "chatweb:identity": '"{{Ada.Id}}.1.oldbuild"',
              "{{unsent}}:draft:{{General}}:0": '{"content":"half a thought","reply":{"id":{{question.Id}},"author":"Gaël"} }',
              "{{unsent}}:outbox:a": '{"clientId":"a","order":1,"chat":{{General}},"replyTo":0,"content":"fixed","edits":{{typo.Id}} }',
              "{{unsent}}:outbox:b": '{"clientId":"b","order":2,"chat":{{General}},"replyTo":0,"content":"waiting"}',
            }) && true
            """);
        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}");

        await ada.Shows("fixed", "question", "waiting");
        await Expect(ada.Composer).ToHaveValueAsync("half a thought");
        await Expect(ada[".chip"]).ToContainTextAsync("Replying to Gaël");
    }

    [Fact]
    public async Task A_draft_and_an_outbox_left_by_version_1_1_are_still_read()
    {
        var root = await SendMessage("root");
        var ada = await Open(Ada, "/");
        var unsent = $"chatweb:unsent:{(await Core.Data.Installation.Read(Get<Database>())).Id}-{Ada.Id}";
        var inThread = $"\"chat\":{General},\"thread\":{root.Id},\"replyTo\":{root.Id},\"fileName\":\"\"";

        await ada.Page.EvaluateAsync($$"""
            () => Object.assign(localStorage, {
              "chatweb:identity": '"{{Ada.Id}}.1.Admin.oldbuild"',
              "{{unsent}}:draft:{{General}}:{{root.Id}}": '{"content":"half a reply"}',
              "{{unsent}}:outbox:a": '{ {{inThread}},"clientId":"a","order":1,"content":"@all","refusal":"Send it?","isQuestion":true}',
              "{{unsent}}:outbox:b": '{ {{inThread}},"clientId":"b","order":2,"content":"in both","alsoInChat":true}',
            }) && true
            """);
        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}/threads/{root.Id}");

        await ada.Shows("root", "in both");
        await Expect(ada.ThreadComposer).ToHaveValueAsync("half a reply");
        await Expect(ada.Button("Send anyway")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_damaged_copy_is_fetched_again()
    {
        await SendMessage("whole");
        await NewChat("Other");
        var ada = await Open(Ada);
        await ada.SwitchTo("Other");
        await Rewrite(ada, "[key, { window: 7, frame: null }]");

        await ada.SwitchTo("General");

        await ada.Shows("whole");
    }

    [Theory]
    [InlineData("for (const name of ['indexedDB', 'localStorage', 'caches']) Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } })")]
    [InlineData("IDBObjectStore.prototype.put = Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }")]
    [InlineData("IDBFactory.prototype.open = () => ({})")]
    public async Task Blocked_full_or_hung_storage_costs_only_speed(string breakStorage)
    {
        await NewChat("Other");
        var browser = await NewBrowser(Ada);
        await browser.AddInitScriptAsync(breakStorage);
        var ada = await NewTab(browser);

        await ada.Say("still works");
        await ada.SwitchTo("Other");
        await ada.SwitchTo("General");

        await ada.Shows("still works");
    }

    [Fact]
    public async Task On_a_plain_http_address_everything_but_the_service_worker_works()
    {
        await NewChat("Other");
        var lan = $"http://{Chromium.LanHost}:{Network.Port}";
        var ada = await Open(Ada, $"{lan}/chats/{General}", new() { BaseURL = lan });
        Assert.False(await ada.Page.EvaluateAsync<bool>("() => isSecureContext"));

        await ada.Say("over the LAN");
        await ada.Shows("over the LAN");
        await ada.SwitchTo("Other");
        using var stall = Network.Inject(FaultKind.Stall);
        await ada.SwitchTo("General");

        await ada.Shows("over the LAN");
    }

    [Fact]
    public async Task Under_a_prefix_the_stream_the_copies_and_the_service_worker_all_keep_to_it()
    {
        await NewChat("Other");
        using var network = new TcpProxy((await StartNode("--PathBase=/chat")).Url);
        var ada = await NewTab(await NewBrowser(null), $"{network.Url}/chat/chats/{General}");
        await ada.SignIn("ada");
        await SendMessage("live", from: Gael);
        await ada.Shows("live");
        await ada.Say("sent");
        await ada.HasStored("sent</p>");
        await ada.SwitchTo("Other");
        await ada.IsReadyForOffline();
        Assert.All(network.Requests, request => Assert.Matches(" /chat/(?!chat/)", request));

        using var offline = network.Inject(FaultKind.Cut);
        await ada.Page.GotoAsync($"{network.Url}/chat/chats/{General}");

        await ada.Shows("live", "sent");
    }

    [Fact]
    public async Task The_site_is_installable()
    {
        var ada = await NewTab(await SignIn(await OpenProfile(), Ada));
        await ada.IsReadyForOffline();

        var report = await (await ada.Browser.NewCDPSessionAsync(ada.Page)).SendAsync("Page.getInstallabilityErrors");

        Assert.Equal("[]", report.Value.GetProperty("installabilityErrors").GetRawText());
    }

    /// <param name="entry">Script for the new [key, value] of each IndexedDB entry.</param>
    private static async Task Rewrite(Tab tab, string entry) => await tab.Page.EvaluateAsync($$"""
        async () => {
          const done = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
          const store = (await done(indexedDB.open("chatweb"))).transaction("copies", "readwrite").objectStore("copies");
          for (const key of await done(store.getAllKeys())) {
            const value = await done(store.get(key));
            store.delete(key);
            await done(store.put(...{{entry}}.reverse()));
          }
        }
        """);
}
