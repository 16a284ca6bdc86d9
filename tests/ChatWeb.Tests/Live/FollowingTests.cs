using CsCheck;

namespace ChatWeb.Tests.Live;

public class FollowingTests : SiteTest
{
    private static readonly string[] Tags = ["en", "de", "ar", "ja", "en"];

    [Fact]
    public async Task With_16_senders_on_two_nodes_a_follower_gets_every_message_once_and_in_order()
    {
        string[] urls = [Node.Url, (await StartNode()).Url];
        var follower = await new ChangeFollower(AsGael, General).Load();

        var sending = Task.WhenAll(Enumerable.Range(0, 16).Select(async sender =>
        {
            var client = AsAda.At(urls[sender % 2]);
            for (var i = 0; i < 40; i++)
                (await client.Post($"/chats/{General}/messages", ("content", $"s{sender} n{i}"))).Is(303);
        }));
        while (!sending.IsCompleted)
            await follower.Apply(await follower.Ask());
        await sending;
        var head = await Head();
        await Wait.Until(async () =>
        {
            await follower.CatchUp();
            return follower.Cursor == head.Value;
        });

        Assert.Equal(640, follower.Deliveries.Count);
        Assert.Equal(await Get<Database>().List<string>("select content from messages order by created"), follower.Deliveries);
        Assert.Equal("", (await follower.Ask()).Is(204).Text);
    }

    [Fact]
    public async Task A_send_that_is_slow_to_commit_is_not_overtaken_and_skipped()
    {
        using var database = ProxyToPostgres();
        var (slowNode, follower) = (await StartNodeBehind(database), await new ChangeFollower(AsGael, General).Load());
        var stamped = database.InjectOnce(FaultKind.HoldResponse, "insert into messages");
        // Its mention is stored after it is stamped, so it holds the chat until the proxy lets it go on.
        var slow = slowNode.Get<MessageSender>().Send(new(General, Ada.Id, "slow @ada"));
        await stamped.Triggered;

        var fast = SendMessage("fast");
        await Wait.Until(async () => fast.IsCompleted || await SomeoneWaitsForALock());
        await follower.CatchUp();
        stamped.Dispose();
        await Task.WhenAll(slow, fast);
        await follower.CatchUp();

        Assert.Equal(["slow @Ada", "fast"], follower.Deliveries);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task After_any_changes_and_read_marks_the_cached_chat_list_equals_an_uncached_one()
    {
        var uncached = await StartNode("--Cache:Inbox=0");
        ChatId[] chats = [General, await NewChat("Other"), await NewChat("Third")];
        var churns = chats.Select((chat, seed) => new RandomChanges(Node, chat, [Ada, Gael], seed)).ToList();
        var random = new Random(1);
        for (var step = 0; step < 150; step++)
        {
            var (which, reader) = (random.Next(chats.Length), random.Next(2) == 0 ? AsAda : AsGael);
            await (random.Next(4) == 0 ? churns[which].Read(Gael) : churns[which].Step());
            if (step % 10 == 0)
                await Node.ChooseLanguage(Gael, Tags[step / 10 % Tags.Length]);

            Assert.Equal(
                (await reader.At(uncached.Url).Get("/inbox", ("Cookie", "chatweb-wrote=1"))).Text, (await reader.Get("/inbox")).Text);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task After_any_changes_cuts_and_late_or_repeated_answers_a_follower_equals_a_fresh_load()
    {
        var uncached = AsGael.At((await StartNode("--Cache:Messages=0", "--Cache:History=0")).Url);
        foreach (var seed in Enumerable.Range(1, 30))
        {
            var chat = await NewChat($"Seed {seed}");
            var randomChanges = new RandomChanges(Node, chat, [Ada, Gael], seed);
            await Node.ChooseLanguage(Gael, Tags[seed % Tags.Length]);
            await SendMany(seed % 3 * 30, chat);
            MessageId? thread = seed % 4 == 0 ? (await randomChanges.Send(Ada)).Id : null;
            var (follower, answers) = (await new ChangeFollower(AsGael, chat, thread).Load(), new List<TestResponse>());
            for (var step = 0; step < 40; step++)
            {
                await randomChanges.Step();
                // A reader in another language fills the same caches.
                if (step % 8 == 0)
                    await AsAda.Get($"/chats/{chat}/messages?after={follower.Cursor}", ("Accept-Language", "fr"));
                if (randomChanges.Random.Next(3) == 0)
                    answers.Add(await follower.Ask());
                if (answers.Count > 0 && randomChanges.Random.Next(3) == 0)
                    await follower.Apply(answers[^Math.Min(answers.Count, 1 + randomChanges.Random.Next(3))]);
            }

            await follower.CatchUp();

            await uncached.Get($"/chats/{chat}/messages?after={follower.Cursor}");
            var fresh = await new ChangeFollower(uncached, chat, thread).Load();
            Assert.True(fresh.Held.SequenceEqual(follower.Held), $"Seed {seed}: {fresh.Held.Except(follower.Held).FirstOrDefault()}");
        }
    }

    [Fact]
    public async Task Stamps_keep_rising_when_the_clock_is_behind_the_head()
    {
        await Get<Database>().Run("update chats set head = head + 3600e6");
        var head = await Head();

        var messages = await SendMany(3);

        Assert.Equal([head.Value + 1, head.Value + 2, head.Value + 3], messages.Select(message => message.Created.Value));
    }

    [Fact]
    public async Task A_cursor_above_the_head_below_the_floor_or_far_behind_gets_a_reset()
    {
        async Task<bool> Resets(Stamp after) =>
            (await AsAda.Get($"/chats/{General}/messages?after={after}")).Is(200).Texts(".window").Length == 1;
        var start = await Head();
        await SendMessage("one");
        Assert.False(await Resets(start));
        Assert.True(await Resets(Stamp.Last));

        await Get<PersonRenamer>().Rename(Ada.Id, "Countess");
        Assert.True(await Resets(start));

        start = await Head();
        await SendMany(Timeline.MaxChangesBehind + 1);
        Assert.True(await Resets(start));
    }

    [Theory]
    [InlineData("yesterday")]
    [InlineData("-1")]
    [InlineData("1.5")]
    [InlineData("")]
    [InlineData("99999999999999999999")]
    public async Task A_bad_after_is_a_400_that_names_the_forms(string after)
    {
        foreach (var path in new[] { $"/chats/{General}/messages?", $"/events?chat={General}&", $"/api/chats/{General}?" })
            (await AsAda.Get($"{path}after={after}")).Is(400, "Unix microseconds or an ISO 8601 time");
    }

    [Fact]
    public void A_stamp_survives_both_of_its_written_forms() => Gen.Long[0, Stamp.Last.Value].Select(value => new Stamp(value))
        .ForAll(100, stamp => Assert.Equal((stamp, stamp), (Stamp.Parse(stamp.Iso, ""), Stamp.Parse(stamp.ToString(), ""))));
}
