using ChatWeb.Core.Inbox;
using static ChatWeb.Harness.Localization.Translations;

namespace ChatWeb.Tests.Localization;

public class LanguageChoiceTests : SiteTest
{
    private Client Stranger => field ??= new(Node.Url);

    [Theory]
    [InlineData("de-AT,de;q=0.9,en;q=0.8", "de")]
    [InlineData("pt-PT", "pt-BR")]
    [InlineData("zh-CN,zh;q=0.9", "zh-Hans")]
    [InlineData("sv,ja;q=0.5,fr;q=0.7", "fr")]
    [InlineData("de;q=0,ar;q=0.1", "ar")]
    [InlineData("sv", "en")]
    [InlineData("*", "en")]
    [InlineData(";;,=", "en")]
    public async Task A_browser_gets_the_nearest_language(string asked, string expected)
    {
        Assert.Equal(expected, await LanguageOf(Stranger, "/sign-in", asked));
        Assert.Equal(expected, await LanguageOf(AsGael, "/", asked));
    }

    [Fact]
    public async Task A_choice_comes_before_the_browser_until_it_is_taken_back()
    {
        (await AsGael.Post("/settings/profile?handler=language", ("language", "ar"))).Is(303);

        foreach (var path in new[] { "/", $"/chats/{General}", "/settings", "/nowhere", "/sign-in?again=1" })
            Assert.Equal("ar", await LanguageOf(AsGael, path, "de"));
        Assert.Equal("rtl", (await AsGael.Get("/")).Attribute("html", "dir"));

        (await AsGael.Post("/settings/profile?handler=language", ("language", ""))).Is(303);
        Assert.Equal("de", await LanguageOf(AsGael, "/", "de"));
    }

    [Fact]
    public async Task An_unknown_language_is_refused() =>
        (await AsGael.Post("/settings/profile?handler=language", ("language", "tlh"))).Is(400, "Pick a language from the list.");

    [Fact]
    public async Task A_stored_language_whose_catalogue_is_gone_counts_as_no_choice()
    {
        await Get<Database>().Run("update people set language = 'tlh'");

        Assert.Equal("de", await LanguageOf(AsGael, "/", "de"));
    }

    [Fact]
    public async Task The_default_of_the_site_is_for_browsers_that_ask_for_none_that_it_has()
    {
        (await AsAda.Post("/admin/site?handler=language", ("language", "ja"))).Is(303);

        Assert.Equal(["ja", "ja", "de"], [
            await LanguageOf(Stranger, "/sign-in", "sv"), await LanguageOf(AsGael, "/", "sv"), await LanguageOf(Stranger, "/sign-in", "de")]);
        (await AsAda.Get("/admin/record", ("Accept-Language", "en"))).Is(200, "set the site's default language to");
    }

    [Fact]
    public async Task A_refusal_is_translated_on_pages_and_English_in_the_API()
    {
        await Node.ChooseLanguage(Mei, "de");
        var (chat, reason) = (await NewChat("Board", ChatKind.Private), Refusal.NoSuchChat().Reason);

        (await AsMei.Get($"/chats/{chat}")).Is(404, In("de", reason));
        (await Compose(AsMei, "hello", chat)).Is(404, In("de", reason));
        (await AsMei.Get($"/api/chats/{chat}", ("Accept-Language", "de"))).Is(404, reason.English);
    }

    [Fact]
    public async Task The_API_answers_the_same_in_every_language()
    {
        var notes = await Get<ChatCreator>().GetOrCreateDirect(Ada, []);
        await Delete(await SendMessage("gone", notes));
        string[] paths = ["/chats", $"/chats/{notes}", $"/chats/{General}", "/people"];
        async Task<string[]> Answers() => [.. (await Task.WhenAll(paths.Select(path => AsAda.Api("GET", path)))).Select(each => each.Is(200).Text)];
        var english = await Answers();

        await Node.ChooseLanguage(Ada, "ar");
        await Node.SetSiteLanguage(Ada, "ja");

        Assert.Equal(english, await Answers());
    }

    [Fact]
    public async Task Without_script_a_day_is_in_the_language_and_its_time_for_programs_is_not()
    {
        await Node.StopClockAt(new(2030, 3, 23, 9, 41, 0, TimeSpan.Zero));
        var message = await SendMessage("hello");
        await Node.ChooseLanguage(Gael, "ja");
        await Node.ChooseLanguage(Ada, "ar");

        (await AsGael.Get($"/chats/{General}")).Is(200, "2030年3月23日");
        Assert.Equal(message.Created.Iso, (await AsAda.Get($"/chats/{General}")).Attribute("article time", "datetime"));
    }

    [Fact]
    public async Task The_answer_to_a_send_writes_its_time_as_the_chat_does()
    {
        await Node.ChooseLanguage(Ada, "ar");

        var sent = await Compose(AsAda, "hello");

        Assert.Equal((await AsAda.Get($"/chats/{General}/messages")).Texts(".when"), sent.Texts(".when"));
    }

    [Theory]
    [InlineData("en", "王 阿")]
    [InlineData("zh-Hans", "阿 王")]
    public async Task Names_are_in_the_order_of_the_language(string tag, string expected)
    {
        foreach (var name in new[] { "王", "阿" })
        {
            await Get<Members>().Join(await Node.AddPerson($"u{(int)name[0]}", name), General);
            await NewChat(name);
        }
        await Get<ChatListLayouts>().SetLook(Ada.Id, isByName: true, isCompact: false);
        await Node.ChooseLanguage(Ada, tag);

        foreach (var path in new[] { "/people", "/chats/new", $"/chats/{General}/details", "/chats/browse", "/admin/people", "/admin/groups", "/inbox" })
        {
            var page = (await AsAda.Get(path, ("HX-Request", "true"))).Is(200).Text;
            Assert.Equal((path, expected), (path, string.Join(' ', page.Where(letter => letter is '王' or '阿').Distinct())));
        }
    }

    [Theory]
    [InlineData("de", "Daumen hoch", "👍")]
    [InlineData("de", "rakete", "🚀")]
    [InlineData("fr", "fusee", "🚀")]
    [InlineData("ja", "ロケット", "🚀")]
    [InlineData("ja", "はーと", "❤️")]
    [InlineData("ar", "نار", "🔥")]
    [InlineData("zh-Hans", "火箭", "🚀")]
    [InlineData("ar", "صاروخ", "🚀")]
    [InlineData("es", "Alemania", "🇩🇪")]
    [InlineData("pt-BR", "rocket", "🚀")]
    public async Task Emoji_are_found_by_their_names_in_the_language_and_in_English(string tag, string name, string emoji)
    {
        await Node.ChooseLanguage(Ada, tag);

        (await AsAda.Get($"/chats/{General}/suggestions?q={Uri.EscapeDataString($":{name}")}")).Is(200, emoji);
        Assert.Equal(emoji, (await AsAda.Post("/emoji/picker", ("find", name))).Is(200).Text);
    }

    [Fact]
    public async Task The_manifest_is_in_the_language_of_the_page_that_links_it()
    {
        var link = (await Stranger.Get("/sign-in", ("Accept-Language", "ar"))).Attribute("link[rel=manifest]", "href");

        var manifest = (await Stranger.Get(link)).Is(200).Json;

        Assert.Equal(("ar", "rtl"), (manifest.GetProperty("lang").GetString(), manifest.GetProperty("dir").GetString()));
        Assert.Matches(@"\p{IsArabic}", manifest.GetProperty("description").GetString());
    }

    [Fact]
    public async Task A_page_and_its_assets_hold_no_words_of_another_language()
    {
        var page = await AsAda.Get($"/chats/{General}", ("Accept-Language", "de"));
        var script = (await AsAda.Get(page.Attribute("script[src]", "src"))).Is(200).Text;

        Assert.Contains(In("de", "Yesterday"), page.Attribute("html", "data-strings"));
        Assert.DoesNotContain(In("de", "Yesterday"), script + (await AsAda.Get($"/chats/{General}")).Text);
        Assert.DoesNotContain(In("ja", "Yesterday"), script + page.Text);
    }

    private static async Task<string> LanguageOf(Client client, string path, string asked) =>
        (await client.Get(path, ("Accept-Language", asked))).Attribute("html", "lang");
}
