using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Notifications;

/// <summary>In each case Ada writes, and Kim, who is new to it, is notified or not. Push, mail and sound must agree.</summary>
public class RulesTests() : NotifyingTest("--Notify:MailDelay=3s")
{
    private const string Never = "never";
    private const string AtOnce = "at once";

    private Person kim;
    private Client asKim;
    private ChatId chat;

    /// <summary>What happens, at what time in UTC, and when Kim hears of it.</summary>
    private (string Name, Func<Task> Act, string At, string Comes)[] Cases =>
    [
        Case("a message in a group", () => Write("hello"), Never),
        Case("a mention", () => Write("hello @kim"), AtOnce),
        Case("a name in code", () => Write("`@kim`"), Never),
        Case("someone else's mention", () => Write("hello @gael"), Never),
        Case("mentioning oneself", () => SendMessage($"@{kim.Username}", chat, kim), Never),
        Case("a direct message", Steps(GoDirect, () => Write("hello")), AtOnce),
        Case("a reply to Kim", async () => await SendMessage("yes", chat, replyTo: await SendMessage("well?", chat, kim)), AtOnce),
        Case("a reply to someone else", async () => await SendMessage("yes", chat, replyTo: await SendMessage("well?", chat, Gael)), Never),
        Case("a reply in Kim's thread", async () => await Reply(await SendMessage("well?", chat, kim), "yes"), AtOnce),
        Case("a reply where Kim has replied", async () => await Reply(await Reply(await Write("well?"), "no", kim), "yes", Gael), AtOnce),
        Case(
            "a reply in a thread of others", Steps(Default("Everything"), async () => await Reply(await WriteRead("well?"), "yes")), Never),
        Case(
            "a keyword there", Steps(Default("Everything", "outage"), async () => await Reply(await WriteRead("well?"), "outage")), AtOnce),
        Case("a reply in a direct chat's thread", Steps(GoDirect, async () => await Reply(await WriteRead("well?"), "yes")), AtOnce),
        Case("a thread that Kim has left", async () => await Reply(await Unfollow(await SendMessage("well?", chat, kim)), "yes"), Never),
        Case("a mention there", async () => await Reply(await Unfollow(await Write("well?")), $"@{kim.Username}"), AtOnce),
        Case("a reply, read in its thread", async () => await ReadThread(await WithReply()), Never),
        Case("a reply, with only the chat read", Steps(WithReply, Read), AtOnce),
        Case("a reminder, even in a muted chat", Steps(InChat("Nothing"), Remind), "2030-01-15 13:00"),
        Case("a reaction",
            async () => await Get<MessageReactions>().React(Ada, chat, (await SendMessage("well?", chat, kim)).Id, "🎉", on: true), Never),
        Case("@all", () => Write("@all lunch"), AtOnce),
        Case("@here, while Kim is away", () => Write("@here lunch"), Never),
        Case("@here, after Kim has been here", Steps(Current, () => Write("@here lunch")), AtOnce),
        Case("@here, long after that", Steps(Current, () => Node.AdvanceClock(TimeSpan.FromMinutes(11)), () => Write("@here lunch")),
            Never),
        Case("a webhook's <!channel>", () => Hook("<!channel> the disk is full"), AtOnce),
        Case("a keyword", Steps(Default("Mentions", "outage, release notes"), () => Write("An OUTAGE!")), AtOnce),
        Case("a keyword of two words", Steps(Default("Mentions", "outage, release notes"), () => Write("**Reléase** notes")), AtOnce),
        Case("its words apart", Steps(Default("Mentions", "release notes"), () => Write("notes on the release")), Never),
        Case("a keyword in quotes", Steps(Default("Mentions", "\"release notes\", “”"), () => Write("the release notes")), AtOnce),
        Case("a mention amid near misses", Steps(Default("Mentions", "red fox"), NearMisses, () => Write("@kim"), NearMisses), AtOnce),
        Case("a keyword inside a word", Steps(Default("Mentions", "cat"), () => Write("catalog")), Never),
        Case("a keyword of symbols", Steps(Default("Mentions", "c++, it's, a\\b"), () => Write("in C++ then")), AtOnce),
        Case("a keyword in Japanese", Steps(Default("Mentions", "障害"), () => Write("本番で障害が発生")), AtOnce),
        Case("a default of everything", Steps(Default("Everything"), () => Write("hello")), AtOnce),
        Case("a default of nothing", Steps(Default("Nothing"), GoDirect, () => Write("hello @kim")), Never),
        Case("a chat of everything", Steps(Default("Nothing"), InChat("Everything"), () => Write("hello")), AtOnce),
        Case("a chat of mentions", Steps(Default("Everything"), InChat("Mentions"), () => Write("hello")), Never),
        Case("a direct chat of mentions", Steps(GoDirect, InChat("Mentions"), () => Write("hello")), Never),
        Case("a chat back at the default", Steps(InChat("Nothing"), InChat(""), () => Write("@kim")), AtOnce),
        Case("a chat of nothing", Steps(Default("Mentions", "lunch"), InChat("Nothing"), () => Write("@kim @all lunch")), Never),
        Case("muted within the delay", Steps(() => Write("@kim"), () => Get<ReadMarks>().SetMuted(kim.Id, chat, true)), Never),
        Case("read within the delay", Steps(() => Write("@kim"), Read), Never),
        Case("read in its thread", Steps(() => Write("first"), async () => await ReadThread(await Write("@kim"))), Never),
        Case("deleted within the delay", async () => await Delete(await Write("@kim")), Never),
        Case("a mention that is edited away", async () => await Edit(await Write("@kim"), "nobody"), Never),
        Case("@all that is edited to @here", async () => await Edit(await Write("@all"), "@here"), Never),
        Case("the same, if Kim is here", Steps(Current, async () => await Edit(await Write("@all"), "@here")), AtOnce),
        Case("a mention by an edit", () => EditOnceRead("hello", "hello @kim"), AtOnce),
        Case("@all by an edit", () => EditOnceRead("hello", "hello @all"), AtOnce),
        Case("an edit of a mention that was read", () => EditOnceRead("helo @kim @all", "hello @kim @all"), Never),
        Case("removed within the delay", Steps(() => Write("@kim"), () => Get<Members>().Remove(Ada, chat, kim.Id)), Never),
        Case("deactivated within the delay", Steps(() => Write("@kim"), () => Get<Deactivation>().Set(Ada, kim.Id, true)), Never),
        Case("a pause", Steps(Pause("2h"), () => Write("@kim")), "2030-01-15 14:00"),
        Case("a pause that is ended", Steps(Pause("2h"), () => Write("@kim"), () => Node.AdvanceClock(Delay), Pause("0")), AtOnce),
        Case("read during a pause", Steps(Pause("2h"), () => Write("@kim"), () => Node.AdvanceClock(Delay), Read), Never),
        Case("a pause into quiet hours", Steps(Pause("2h"), Quiet("13:00", "15:00", "UTC")), "2030-01-15 15:00"),
        Case("just before quiet hours", Quiet("22:00", "07:00", "Asia/Tokyo"), AtOnce, at: "2030-01-15 12:59"),
        Case("quiet, before midnight", Quiet("22:00", "07:00", "Asia/Tokyo"), "2030-01-15 22:00", at: "2030-01-15 13:00"),
        Case("quiet, after midnight", Quiet("22:00", "07:10", "Asia/Kathmandu"), "2030-01-16 01:25", at: "2030-01-15 20:00"),
        Case("as quiet hours end", Quiet("22:00", "07:00", "Asia/Tokyo"), AtOnce, at: "2030-01-15 22:00"),
        Case("a night that loses an hour", Quiet("22:00", "07:00", "Europe/Berlin"), "2030-03-31 05:00", at: "2030-03-30 22:00"),
        Case("a night that gains an hour", Quiet("22:00", "07:00", "Europe/Berlin"), "2030-10-27 06:00", at: "2030-10-26 22:00"),
        Case("an end that the clock skips", Quiet("22:00", "02:30", "America/New_York"), "2030-03-10 07:00", at: "2030-03-10 05:00"),
        Case("an end that comes twice", Quiet("22:00", "01:30", "America/New_York"), "2030-11-03 05:30", at: "2030-11-03 03:00"),
    ];

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Each_case_notifies_when_the_rules_say_and_never_otherwise()
    {
        foreach (var (i, (name, act, at, comes)) in Cases.Index())
        {
            await Node.StopClockAt(Utc(at));
            kim = await Node.AddPerson($"kim{i}");
            asKim = await Node.ClientOf(kim);
            chat = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Open, name, [kim, Gael]);
            var (browser, address) = (await Pushes.Subscribe(asKim), await GiveEmail(kim));
            (await Choose(asKim, "how", ("mail", "on"), ("sound", "on"))).Is(303);
            async Task<(string, int, int, int)> Heard() => (
                name, Pushes.AttemptsAt(browser).Length, Mails.DeliveredTo(address).Length,
                await Get<Database>().Find<int>("select count(sounded) from members where person_id = @Id", new { kim.Id }));

            await act();
            await Node.AdvanceClock(Delay);
            if (comes != AtOnce)
            {
                await Node.AdvanceClock(comes == Never ? TimeSpan.FromDays(1) : Utc(comes).AddSeconds(-1) - await Node.Now());
                Assert.Equal((name, 0, 0, 0), await Heard());
                await Node.AdvanceClock(TimeSpan.FromSeconds(1));
            }

            if (comes != Never)
                await Wait.Until(async () => await Heard() == (name, 1, 1, 1), $"{name} notifies");
            Assert.Equal((name, 0L), (name, await Node.WaitingJobs()));
        }
    }

    private static (string, Func<Task>, string, string) Case(string name, Func<Task> act, string comes, string at = "2030-01-15 12:00") =>
        (name, act, at, comes);

    private static DateTimeOffset Utc(string time) => DateTimeOffset.Parse($"{time}Z");

    private static Func<Task> Steps(params Func<Task>[] steps) => async () =>
    {
        foreach (var step in steps)
            await step();
    };

    /// <summary>The job is there before the next step, which must then keep it from going out.</summary>
    private async Task<Message> Write(string text)
    {
        var message = await SendMessage(text.Replace("@kim", $"@{kim.Username}"), chat);
        await Node.WaitForJobs();
        return message;
    }

    private async Task<Message> WriteRead(string text)
    {
        var message = await Write(text);
        await Read();
        return message;
    }

    private async Task<Message> WithReply()
    {
        var root = await SendMessage("well?", chat, kim);
        await Reply(root, "yes");
        await Node.WaitForJobs();
        return root;
    }

    private async Task<Message> Unfollow(Message root)
    {
        await Get<FollowedThreads>().SetFollowing(kim.Id, root, on: false);
        return root;
    }

    private async Task Remind() =>
        await Get<SavedMessages>().Remind(kim.Id, await WriteRead("call back"), Stamp.At(Utc("2030-01-15 12:59:57")));

    private async Task NearMisses()
    {
        await Task.WhenAll(Enumerable.Range(0, JobQueue.MaxMessages).Select(_ => SendMessage("the fox is red", chat)));
        await Node.WaitForJobs();
    }

    private async Task EditOnceRead(string before, string after)
    {
        var message = await Write(before);
        await Read();
        await Node.AdvanceClock(Delay);
        await Edit(message, after.Replace("@kim", $"@{kim.Username}"));
    }

    private async Task Hook(string text) =>
        (await AsAda.Post($"/hooks/{await Get<IncomingWebhooks>().Create(Ada, chat, "Alerts")}", ("payload", $$"""{"text":"{{text}}"}""")))
            .Is(200);

    private async Task Current()
    {
        using var stream = await asKim.Listen();
        await stream.Until("ready");
    }

    private async Task GoDirect() => chat = await Get<ChatCreator>().GetOrCreateDirect(Ada, [kim]);

    private Task Read() => Get<ReadMarks>().Read(kim.Id, chat, ReadRange.UpTo(Stamp.Last));

    private Task ReadThread(Message root) => Get<ReadMarks>().ReadThread(kim.Id, chat, root.Id, ReadRange.UpTo(Stamp.Last));

    private Func<Task> Default(string level, string keywords = "") =>
        async () => (await Choose(asKim, "what", ("level", level), ("keywords", keywords))).Is(303);

    private Func<Task> InChat(string level) =>
        async () => (await asKim.Post($"/chats/{chat}/details?handler=notify", ("level", level))).Is(303);

    private Func<Task> Pause(string length) => async () => (await Choose(asKim, "pause", ("length", length))).Is(303);

    private Func<Task> Quiet(string from, string until, string zone) =>
        Steps(async () => (await Choose(asKim, "quiet", ("from", from), ("until", until), ("zone", zone))).Is(303), () => Write("@kim"));
}
