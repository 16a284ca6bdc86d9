using ChatWeb.Core.Import;
using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>Two people come back to a real community's chats, after its last messages have been sent again in their absence.</summary>
public class RealHistoryTests : BrowserTest
{
    private const int SentAgain = 400;

    [Fact]
    [Trait("Category", "Extras")]
    public async Task Two_people_catch_up_on_a_slow_line_and_every_message_is_on_their_screens()
    {
        var path = Environment.GetEnvironmentVariable("CHATWEB_SLACK_SAMPLE");
        Assert.SkipUnless(File.Exists(path), "CHATWEB_SLACK_SAMPLE does not name the vim-jp export.");
        await Get<Importer>().Run(path);
        var chats = await Get<Database>().List<ChatId>("select chat_id from messages group by chat_id order by count(*) desc limit 3");
        ReaderBrowser[] browsers = [await Current(Gael, chats, new()), await Current(Mei, chats, Phone)];
        var sent = await SendAgain(chats);
        Network.Latency = TimeSpan.FromMilliseconds(300);

        await Task.WhenAll(CatchUp(Gael, browsers[0], startsWithMention: false), CatchUp(Mei, browsers[1], startsWithMention: true));

        foreach (var browser in browsers)
            Assert.Empty(sent.Except((await browser.Report()).Seen.Keys));
    }

    /// <summary>Leaves the browser at home, with a stored copy of each chat.</summary>
    private async Task<ReaderBrowser> Current(Person person, List<ChatId> chats, BrowserNewContextOptions options)
    {
        var browser = new ReaderBrowser(await NewBrowser(person, options), Network.Url);
        foreach (var chat in chats)
            await Get<Members>().Join(person, chat);
        await browser.Start("/");
        foreach (var chat in chats)
        {
            await browser.Click($".row[data-chat='{chat}']");
            await new Tab(browser.Page).HasStored($"\"chat\":{chat},");
        }
        await browser.Click(".brand");
        return browser;
    }

    /// <returns>The ids of what both must see. Each thread is one that they follow, and some messages mention them.</returns>
    private async Task<List<long>> SendAgain(List<ChatId> chats)
    {
        var ids = await Get<Database>().List<MessageId>("""
            select m.id from messages m join people p on p.id = sender_id
            where chat_id = any(@chats) and content <> '' and not is_bot and not is_deactivated order by created desc limit @SentAgain
            """, new { chats = chats.Numbers(), SentAgain });
        var sent = new Dictionary<MessageId, Message>();
        foreach (var (index, old) in (await Get<Timeline>().Get(ids)).Index())
        {
            var root = old.ThreadId is { } thread ? sent.GetValueOrDefault(thread) : null;
            foreach (var person in new[] { Gael, Mei }.Where(_ => root is not null))
                await Get<FollowedThreads>().SetFollowing(person.Id, root, on: true);
            await Get<Members>().Join(await Get<People>().Get(old.SenderId), old.ChatId);
            sent[old.Id] = (await Get<MessageSender>().Send(new(
                old.ChatId, old.SenderId, (index % 90 == 1 ? "@gael @mei " : "") + old.Content, null, root?.Id, old.Format,
                root is null ? Placement.Chat : old.Placement))).Message;
        }
        Assert.Contains(sent.Values, message => message.Placement == Placement.Thread);
        return [.. sent.Values.Select(message => message.Id.Value)];
    }

    /// <summary>Goes where the page says that something waits, and reads on by less than a screen at a time.</summary>
    private async Task CatchUp(Person person, ReaderBrowser browser, bool startsWithMention)
    {
        var tab = new Tab(browser.Page);
        async Task<int> Waiting() => (await StoredMessage.AllFor(person, Get<Database>())).Count(message => message.Waits);
        async Task ReadOn(string opener)
        {
            var before = await Waiting();
            Assert.True(await browser.Click(opener), $"{before} messages wait, and nothing matches {opener}");
            await Wait.Until(async () => await Waiting() < before);
            for (var screen = await browser.Report(); await tab[$"{screen.Part} .jump"].IsVisibleAsync(); await browser.Pause())
                await browser.Scroll(screen.Part, 0.8);
            await Wait.Until(async () => !(await tab.Storage()).Contains(":read:"));
        }

        if (startsWithMention)
        {
            await browser.Click(".destinations [href='/mentions']");
            await Expect(tab[".results a"].First).ToBeVisibleAsync();
            await ReadOn(".results a");
        }
        while (await Waiting() > 0)
        {
            // Home would read some of it.
            await browser.Click(".destinations [href='/saved']");
            await Expect(tab["#pane .chat"]).ToHaveCountAsync(0);
            var row = (await Get<ChatList>().Of(person.Id)).First(row => row.IsUnread || row.HasUnreadThread);
            await Expect(tab[$".row[data-chat='{row.Id}']"]).ToHaveAttributeAsync("data-threads", string.Join(' ', row.UnreadThreads));
            await (row.Unread > 0 ? ReadOn($".row[data-chat='{row.Id}']") : browser.Click($".row[data-chat='{row.Id}']"));
            if (!(await Row(person, row.Id)).HasUnreadThread)
                continue;
            await Expect(tab[".unread-thread"]).ToBeVisibleAsync();
            await ReadOn(".unread-thread");
        }
        await Expect(tab.Page).ToHaveTitleAsync(new System.Text.RegularExpressions.Regex(@"^[^(]"));
    }
}
