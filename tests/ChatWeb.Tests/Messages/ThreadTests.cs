using ChatWeb.Core.Chats.Unread;

namespace ChatWeb.Tests.Messages;

public class ThreadTests : SiteTest
{
    [Fact]
    public async Task A_reply_stays_out_of_the_timeline_and_its_count_unless_it_is_also_sent_there()
    {
        var root = await SendMessage("root");
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(Stamp.Last));
        var head = await Head();

        await Reply(root, "only in the thread");
        Assert.Empty((await AsGael.Get("/inbox")).Texts(".count, .mentioned, .unread"));
        (await AsGael.Get("/inbox")).Is(200, "root");
        (await AsAda.Post($"/chats/{General}/messages", ("content", "in both"), ("replyTo", root.Id), ("inThread", 1), ("alsoInChat", 1)))
            .Is(303);
        await SendMessage("quoting", replyTo: root);

        string[] all = ["root", "only in the thread", "in both", "quoting"];
        Assert.Equal(["root", "in both", "quoting"], (await AsGael.Get($"/chats/{General}")).Messages);
        Assert.Equal(["2"], (await AsGael.Get("/inbox")).Texts(".count"));
        Assert.Equal(all, (await AsGael.Get($"/chats/{General}/threads/{root.Id}")).Texts("#panel .text"));
        Assert.Equal(all.Order(), (await AsGael.Get($"/chats/{General}/messages?after={head}")).Messages.Order());
    }

    [Fact]
    public async Task The_first_message_shows_who_replied_and_when_and_forgets_a_deleted_reply()
    {
        var root = await SendMessage("root");
        var (first, last) = (await Reply(root, "one"), await Reply(root, "two", Gael));

        async Task<(string, string, string)> Summary() => await AsAda.Get($"/chats/{General}") is var page
            ? (page.Texts(".replies b").Single(), page.Attribute(".replies", "title"), page.Attribute(".replies time", "datetime"))
            : default;

        Assert.Equal(("2 replies", "Gaël and Ada", last.Created.Iso), await Summary());
        await Delete(last);
        Assert.Equal(("1 reply", "Ada", first.Created.Iso), await Summary());
    }

    [Fact]
    public async Task Those_who_wrote_or_were_named_follow_and_their_page_lists_the_unread_first()
    {
        await Get<Members>().Join(Mei, General);
        var (written, named, other, quoted) =
            (await SendMessage("written", from: Gael), await SendMessage("named @gael"), await SendMessage("other"),
                await SendMessage("quoted", from: Gael));
        await Reply(written, "a");
        await Reply(written, "b");
        var latest = await Reply(named, "c");
        await Reply(other, "d", Mei);
        await SendMessage("a quote makes no thread", replyTo: quoted);
        Assert.Equal([("named @Gaël", "1 new"), ("written", "2 new")], await Followed(AsGael));
        Assert.Equal([("other", null)], await Followed(AsMei));

        (await AsGael.Post($"/chats/{General}/read?through={latest.Created}&thread={named.Id}")).Is(204);
        Assert.Equal([("written", "2 new"), ("named @Gaël", null)], await Followed(AsGael));
        Assert.Single((await AsGael.Get("/inbox")).Texts(".threads"));

        (await AsGael.Post($"/chats/{General}/messages/{written.Id}/follow", ("on", false))).Is(303);
        await Reply(written, "e");
        Assert.Empty((await AsGael.Get("/inbox")).Texts(".threads"));
        await Edit(await Reply(written, "f"), "f, for @gael");
        Assert.Equal([("written", "1 new"), ("named @Gaël", null)], await Followed(AsGael));

        await AsGael.Post($"/chats/{General}/messages/{latest.Id}/unread");
        await AsMei.Post($"/chats/{General}/messages/{named.Id}/follow", ("on", true));
        Assert.Equal([("written", "1 new"), ("named @Gaël", "1 new")], await Followed(AsGael));
        Assert.Equal([("other", null), ("named @Gaël", null)], await Followed(AsMei));
        await Get<Members>().Remove(Ada, General, Gael.Id);
        Assert.Empty(await Followed(AsGael));
        await Reply(written, "while Gaël is out");
        await Get<Members>().Join(Gael, General);
        Assert.Equal([("written", null), ("named @Gaël", null)], await Followed(AsGael));
    }

    [Fact]
    public async Task A_long_thread_is_paged_and_opens_at_its_first_unread_reply_or_at_a_linked_one()
    {
        var root = await SendMessage("root", from: Gael);
        var replies = await Task.WhenAll(Numbered(1, 120).Select(text => Reply(root, text)).ToList());
        var path = $"/chats/{General}/threads/{root.Id}";

        var pages = new List<TestResponse> { await AsAda.Get(path) };
        while (pages[0].Attribute("#panel #tolder", "href") is { } older)
            pages.Insert(0, await AsAda.Get(older));

        Assert.Equal([21, 50, 50], pages.Select(page => page.Texts("#panel .text").Length));
        Assert.Equal(["root", .. Numbered(1, 120)], pages.SelectMany(page => page.Texts("#panel .text")));
        Assert.All(pages, page => Assert.Equal(["root"], page.Texts("#pane .text")));
        var start = await AsGael.Get(path);
        Assert.Equal(["root", .. Numbered(1, 50)], start.Texts("#panel .text"));
        var linked = (await AsAda.Get($"/chats/{General}/messages/{replies[9].Id}")).Is(303).Header("Location");
        Assert.Equal(["m10"], (await AsAda.Get(linked.Split('#')[0])).Texts($"#{linked.Split('#')[1]} .text"));
    }

    [Fact]
    public async Task A_thread_of_another_chat_shows_nothing_and_a_reply_needs_its_first_message()
    {
        var secret = await SendMessage("secret", await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Board", []));

        Assert.Empty((await AsGael.Get($"/chats/{General}/messages?thread={secret.Id}")).Is(200).Messages);
        (await AsGael.Get($"/chats/{General}/messages?thread=x")).Is(400, "'thread' must be the id of a message");
        (await AsGael.Post($"/chats/{General}/messages", ("content", "lost?"), ("inThread", 1)))
            .Is(400, "needs 'replyTo'").Is(400, "lost?");
    }

    private static async Task<(string, string)[]> Followed(Client client) =>
    [
        .. (await client.Get("/threads")).Html.QuerySelectorAll(".run, .results a").Select(thread => (
            thread.QuerySelector(".root > :last-child, :scope > span[dir]").TextContent.Trim(),
            thread.Matches(".run") ? $"{thread.QuerySelectorAll("article").Length} new" : null)),
    ];
}
