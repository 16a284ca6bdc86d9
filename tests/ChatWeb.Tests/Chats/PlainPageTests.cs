using ChatWeb.Core.Profiles;

namespace ChatWeb.Tests.Chats;

/// <summary>What a browser without script gets.</summary>
public class PlainPageTests : SiteTest
{
    private string Path => $"/chats/{General}";

    [Fact]
    public async Task Times_and_days_are_in_each_persons_zone_and_people_in_one_zone_share_the_render()
    {
        await Get<Members>().Join(Mei, General);
        foreach (var person in new[] { Gael, Mei })
            await Get<ProfileEditor>().SetTitleAndZone(person.Id, "", "Asia/Tokyo");
        await Node.StopClockAt(new(2090, 3, 1, 22, 30, 0, TimeSpan.Zero));
        await SendMessage("late");

        var (utc, tokyo) = (await AsAda.Get(Path), await AsGael.Get(Path));

        const string Times = ".row time, .divider:not(.new), .message time";
        Assert.Equal(["1 Mar", "Wednesday, 1 March 2090 UTC", "22:30"], utc.Texts(Times).Where(text => !text.Contains(" 202")));
        Assert.Equal(["2 Mar", "Thursday, 2 March 2090", "07:30"], tokyo.Texts(Times).Where(text => !text.Contains(" 202")));
        Assert.Contains("hit", (await AsMei.Get(Path)).CacheStatus);
        Assert.Equal(["2 Mar 2090, 07:30"], (await AsGael.Get("/search?q=late")).Texts(".results time"));
    }

    [Fact]
    public async Task Messages_of_one_person_close_in_time_are_a_run()
    {
        await Node.StopClockAt(new(2090, 3, 1, 12, 0, 0, TimeSpan.Zero));
        await SendMany(2);
        await Node.StopClockAt(new(2090, 3, 1, 12, 6, 0, TimeSpan.Zero));
        await SendMessage("later");
        await SendMessage("another", from: Gael);

        Assert.Equal(["m2"], (await AsAda.Get(Path)).Texts(".follows .text"));
    }

    [Fact]
    public async Task The_frame_refreshes_until_a_message_comes_and_then_links_to_it()
    {
        var first = await SendMessage("first");
        var frame = (await AsGael.Get(Path)).Attribute("iframe", "src");
        await Edit(first, "edited");
        await Reply(first, "only in its thread");

        var idle = (await AsGael.Get(frame)).Is(200);
        await SendMessage("second");
        var told = (await AsGael.Get(frame)).Is(200);

        Assert.Equal((null, true), (idle.Attribute("a", "href"), idle.Header("Refresh") is not null));
        Assert.Equal((Path, null), (told.Attribute("a[target=_top]", "href"), told.Header("Refresh")));
        Assert.Contains("frame-ancestors 'self'", idle.Header("Content-Security-Policy"));
        Assert.Contains("frame-ancestors 'none'", (await AsGael.Get(Path)).Header("Content-Security-Policy"));
    }

    [Fact]
    public async Task An_idle_frame_reads_no_messages_even_after_an_edit()
    {
        using var postgres = ProxyToPostgres();
        var asGael = await (await StartNodeBehind(postgres)).ClientOf(Gael);
        var first = await SendMessage("first");
        var frame = $"{Path}/arrivals?after={await Head()}";
        await Edit(first, "edited");
        await asGael.Get($"{Path}/messages?after={await Head()}");

        for (var refresh = 0; refresh < 5; refresh++)
            (await asGael.Get(frame)).Is(200, "No new messages");

        Assert.Equal(1, postgres.Count("select created from"));
    }

    [Fact]
    public async Task A_quoting_reply_and_an_empty_send_end_where_they_were_written()
    {
        var root = await SendMessage("root");
        async Task<string> Send(params (string, object)[] fields) =>
            (await AsGael.Post($"{Path}/messages", [("interactive", 1), .. fields])).Is(303).Header("Location");

        Assert.Equal(Path, await Send(("content", "quoting"), ("replyTo", root.Id)));
        Assert.Equal(Path, await Send(("content", " \r\n")));
        Assert.Equal($"{Path}/threads/{root.Id}", await Send(("content", ""), ("replyTo", root.Id), ("inThread", 1)));
        Assert.Equal(["root", "quoting"], await Stored());
    }

    [Fact]
    public async Task A_text_browser_gets_no_control_that_needs_styles_and_leaves_the_shared_page_alone()
    {
        await SendPoll();
        async Task<string[]> Controls(Client reader, string browser) =>
            (await reader.Get($"/chats/{General}", ("User-Agent", browser))).Texts(".filters label, .ballot footer button");

        Assert.Empty(await Controls(AsGael, "w3m/0.5.3"));
        Assert.Equal(["Close poll"], await Controls(AsAda, "w3m/0.5.3"));
        Assert.Equal(["All", "Unread", "Direct", "Close poll"], await Controls(AsGael, "Mozilla/5.0"));
    }

    [Fact]
    public async Task Choosing_a_reaction_that_one_has_keeps_it()
    {
        var message = await SendMessage("hello");
        var form = (await AsGael.Get($"{Path}/messages/{message.Id}/actions")).Html.QuerySelector("form:has(.emoji-grid)");
        var fields = form.QuerySelectorAll("input").Select(input => (input.GetAttribute("name"), (object)input.GetAttribute("value")));

        for (var time = 0; time < 2; time++)
            (await AsGael.Post(form.GetAttribute("action"), [.. fields, ("emoji", "👍")])).Is(303);

        Assert.Single((await LastMessage()).Reactions);
    }
}
