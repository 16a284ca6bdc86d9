using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests;

public class StorageTests : BrowserTest
{
    [Fact]
    public async Task A_reopened_browser_paints_from_its_copy_and_transfers_only_newer_changes()
    {
        await Say("stored");
        var before = await NewTab(await SignIn(await OpenProfile(), Ada));
        await before.IsReadyForOffline();
        await before.HasStored("stored</p>");
        await before.Browser.CloseAsync();
        var cursor = await Head();
        await Say("newer");
        Network.Requests.Clear();

        Tab after;
        using (Network.Cause(Trouble.Stall))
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
    public async Task After_sign_out_neither_storage_nor_the_back_button_nor_going_offline_shows_a_message()
    {
        await Say("confidential");
        await NewChat("Other");
        var ada = await Open(Ada);
        var second = await NewTab(ada.Browser);
        await ada.Composer.FillAsync("a confidential draft");
        await ada.SwitchTo("Other");
        await ada.IsReadyForOffline();

        await ada.Button("Sign out").ClickAsync();

        await Expect(ada.Button("Sign in")).ToBeVisibleAsync();
        await Expect(second.Button("Sign in")).ToBeVisibleAsync();
        await ada.HasNotStored("confidential");
        await ada.Page.GoBackAsync();
        await Expect(ada.Button("Sign in")).ToBeVisibleAsync();
        Assert.DoesNotContain("confidential", await ada.Page.ContentAsync());
        using var offline = Network.Cause(Trouble.Cut);
        await Assert.ThrowsAsync<PlaywrightException>(() => NewTab(ada.Browser));
    }

    [Theory]
    [InlineData("ada", "my draft")]
    [InlineData("gael", "")]
    public async Task An_expired_sign_in_wipes_the_chats_and_keeps_unsent_text_for_that_person_only(string next, string draft)
    {
        await Say("confidential");
        var tab = await Open(Ada);
        await tab.HasStored("confidential");
        using (Network.Cause(Trouble.Cut))
        {
            await tab.Say("unsent");
            await tab.Composer.FillAsync("my draft");
            await Get<Credentials>().SignOutEverywhere(Ada.Id);
        }
        await Expect(tab.Button("Sign in")).ToBeVisibleAsync();
        await tab.HasNotStored("confidential");

        await tab.SignIn(next);

        await Expect(tab.Composer).ToHaveValueAsync(draft);
        await (next == "ada" ? tab.Shows("confidential", "unsent") : tab.HasNotStored("unsent"));
        Assert.Equal(next == "ada" ? ["confidential", "unsent"] : ["confidential"], await Stored());
    }

    [Fact]
    public async Task Another_persons_cookie_wipes_the_chats_and_never_sends_the_first_persons_text()
    {
        await Say("for ada only", await Get<Groups>().Direct(Ada, []));
        var tab = await Open(Ada);
        await tab.HasStored("for ada only");
        await Wait.Until(() => Network.Count("/inbox") > 0);
        using (Network.Cause(Trouble.Cut))
        {
            await tab.Say("written by ada");
            await SignIn(tab.Browser, Gael);
        }

        await Expect(tab[".me"]).ToContainTextAsync("Gaël");
        await tab.HasNotStored("for ada only");
        Assert.Empty(await Stored());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_chat_that_one_was_removed_from_is_wiped(bool isOpen)
    {
        await NewChat("Other");
        await Say("confidential");
        var gael = await Open(Gael);
        await gael.HasStored("confidential</p>");
        if (!isOpen)
            await gael.SwitchTo("Other");

        await Get<Members>().Remove(Ada, General, Gael.Id);

        await Expect(gael.ChatTitles).ToHaveTextAsync(["Other"]);
        await Expect(gael.Messages).ToHaveCountAsync(0);
        await gael.HasNotStored("confidential");
    }

    [Fact]
    public async Task Deleted_text_leaves_the_copy_of_a_chat_that_is_not_open()
    {
        await NewChat("Other");
        var regret = await Say("regrettable");
        var gael = await Open(Gael);
        await gael.SwitchTo("Other");
        await gael.HasStored("regrettable</p>");

        await Delete(regret);

        await gael.HasNotStored("regrettable");
    }

    [Fact]
    public async Task The_copy_holds_the_last_100_messages_of_the_50_chats_used_last()
    {
        var ada = await Open(Ada);
        await SayMany(130);
        await ada.HasStored(">m130</p>");
        Assert.Equal(100, Regex.Count(await ada.Storage(), @">m\d+</p>"));

        for (var i = 1; i <= 50; i++)
            await Say($"only in {i}", await NewChat($"Chat {i:00}"));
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
        await Say("current");
        await NewChat("Other");
        var ada = await Open(Ada);
        await ada.SwitchTo("Other");
        await ada.IsReadyForOffline();
        await Rewrite(ada, "[key.replace(/\\w+ /, 'oldbuild '), JSON.parse(JSON.stringify(value).replaceAll('current</p>', 'outdated</p>'))]");
        await ada.Page.EvaluateAsync("() => { localStorage['chatweb:identity'] = localStorage['chatweb:identity'].replace(/\\w+\"$/, 'oldbuild\"'); }");

        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}");

        await ada.Shows("current");
        await ada.HasNotStored("outdated");
    }

    [Fact]
    public async Task A_damaged_copy_is_fetched_again()
    {
        await Say("whole");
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
        using var stall = Network.Cause(Trouble.Stall);
        await ada.SwitchTo("General");

        await ada.Shows("over the LAN");
    }

    [Fact]
    public async Task The_site_is_installable()
    {
        var ada = await NewTab(await SignIn(await OpenProfile(), Ada));
        await ada.IsReadyForOffline();

        var report = await (await ada.Browser.NewCDPSessionAsync(ada.Page)).SendAsync("Page.getInstallabilityErrors");

        Assert.Equal("[]", report.Value.GetProperty("installabilityErrors").GetRawText());
    }

    [Fact]
    public async Task After_a_restore_the_browser_does_not_show_what_it_took_away()
    {
        await Say("kept");
        var ada = await Open(Ada);
        await Get<Backups>().Write(Folder["backup"]);
        await Say("taken away");
        await ada.HasStored("taken away</p>");

        await Get<Backups>().Restore(Folder["backup"], overwrite: true);

        await Wait.Until(() => Network.Count($"GET /chats/{General}$") > 1);
        await ada.Shows("kept");
        await ada.HasNotStored("taken away");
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
