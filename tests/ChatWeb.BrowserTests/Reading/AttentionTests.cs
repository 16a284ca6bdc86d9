using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests.Reading;

/// <summary>Getting someone's attention inside the page.</summary>
public class AttentionTests() : BrowserTest("--Notify:Delay=0")
{
    [Fact]
    public async Task The_title_the_icon_and_the_badge_show_what_waits_until_it_is_read()
    {
        var browser = await NewBrowser(Gael);
        await browser.AddInitScriptAsync("navigator.setAppBadge = async (count) => { document.body.dataset.badge = count; }");
        var gael = await NewTab(browser, "/");

        await SendMany(2);
        await Expect(gael.Page).ToHaveTitleAsync("(2) ChatWeb");
        await Expect(gael["link[rel=icon]"]).ToHaveAttributeAsync("href", new Regex("/icon-unread.svg$"));
        await Expect(gael["body"]).ToHaveAttributeAsync("data-badge", "2");
        (await AsGael.Get(new Uri(await gael["link[rel=icon]"].GetAttributeAsync("href")).AbsolutePath)).Is(200, "<circle");

        await gael.SwitchTo("General");
        await Expect(gael["link[rel=icon]"]).ToHaveAttributeAsync("href", new Regex("/icon.svg$"));
        await Expect(gael["body"]).ToHaveAttributeAsync("data-badge", "0");
    }

    [Fact]
    public async Task A_tab_sounds_once_for_a_mention_if_the_person_wants_it_and_suggests_their_time_zone()
    {
        var gael = await Open(Gael, "/settings", new() { TimezoneId = "Asia/Tokyo" });
        await gael.Link("Notifications").ClickAsync();
        await Expect(gael.Field("Time zone")).ToHaveValueAsync("Asia/Tokyo");
        await gael["#chime"].EvaluateAsync("chime => chime.addEventListener('ended', () => chime.append('♪'))");
        await SendMessage("@gael before it is wanted");
        await Node.WaitForJobs();
        await gael.Page.GetByLabel("Play a sound").CheckAsync();
        await gael.Button("Save options").ClickAsync();
        await Expect(gael["#how .saved"]).ToBeVisibleAsync();
        await Expect(gael["#chime"]).ToHaveJSPropertyAsync("currentTime", 0);

        await SendMessage("@gael now");
        await Expect(gael["#chime"]).ToHaveTextAsync("♪");
        await SendMessage("not for Gaël");
        await Expect(gael.Row("General")).ToContainTextAsync("not for Gaël");

        Assert.Equal("true ♪", await gael["#chime"].EvaluateAsync<string>("chime => `${chime.ended} ${chime.textContent}`"));
    }

    [Fact]
    public async Task All_is_offered_and_asks_first_in_a_large_group_even_across_a_reload()
    {
        foreach (var name in Numbered(1, Mentions.LargeGroup))
            await Get<Members>().Join(await Node.AddPerson(name), General);
        var ada = await Open(Ada);

        await ada.Composer.PressSequentiallyAsync("lunch @al");
        await Expect(ada["#suggestions li"]).ToHaveTextAsync("Everyone in this group @all");
        await ada.Composer.PressAsync("Enter");
        await ada.Composer.PressAsync("Enter");
        await Expect(ada.Pending).ToContainTextAsync("This will notify 11 people.");
        await ada.Page.ReloadAsync();
        await Expect(ada.Button("Retry")).ToBeHiddenAsync();
        Assert.Empty(await Stored());

        await ada.Button("Send anyway").PressAsync("Enter");
        await ada.Shows("lunch @all");
        await Expect(ada.Pending).ToHaveCountAsync(0);
        await Expect(ada[".message"]).ToHaveCSSAsync("--message-edge", "");
        await Expect((await Open(Gael))[".message"]).Not.ToHaveCSSAsync("--message-edge", "");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Mentioning_an_outsider_offers_to_add_them(bool hasScript)
    {
        var (ada, mei) = (await Open(Ada, options: new() { JavaScriptEnabled = hasScript }), await Open(Mei, "/"));

        await ada.Composer.FillAsync("ask @mei about it");
        await ada.Button("Send").ClickAsync();
        await Expect(ada[".outsiders"]).ToContainTextAsync("Mei is not in this group");
        await ada.Button("Add to the group").ClickAsync();

        await Expect(ada[".outsiders"]).ToHaveCountAsync(0);
        await ada.Shows("ask @Mei about it");
        await Expect(mei.Row("General").Locator(".mentioned")).ToBeVisibleAsync();
    }
}
