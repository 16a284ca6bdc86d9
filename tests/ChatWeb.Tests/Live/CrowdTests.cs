using System.Text.Json;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Live;

/// <summary>What holds when many people act in one chat at once.</summary>
public class CrowdTests : SiteTest
{
    private Person[] crowd;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        crowd = await Task.WhenAll(Enumerable.Range(1, 40).Select(number => Node.AddPerson($"p{number:00}")));
        await Get<Members>().Add(Ada, General, crowd);
    }

    [Fact]
    public async Task Marks_that_arrive_together_each_show_at_once_and_none_moves_back()
    {
        var said = await SendMany(5);
        var random = new Random(1);

        await Task.WhenAll(crowd.Index().Select(async each =>
        {
            var (person, furthest) = (each.Item, each.Index % said.Length);
            var seen = said[..(furthest + 1)];
            random.Shuffle(seen);
            await Task.WhenAll(seen.Select(message => Get<ReadMarks>().Read(person.Id, General, ReadRange.UpTo(message.Created))));
            await Get<ReadMarks>().Read(person.Id, General, ReadRange.UpTo(said[0].Created));

            var list = await (await Node.ClientOf(person)).Get("/inbox");
            Assert.Equal($"{said.Length - 1 - furthest}", list.Attribute(".row", "data-unread"));
        }));
    }

    [Fact]
    public async Task A_member_whose_row_is_held_delays_no_other_mark_and_loses_none()
    {
        var message = await SendMessage("hello");
        Task held = null;

        await Get<Database>().InTransaction(async holding =>
        {
            await holding.Run("select from people where id = @Id for no key update", new { Gael.Id });
            held = Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(message.Created));
            await Task.WhenAll(crowd.Select(person => Get<ReadMarks>().Read(person.Id, General, ReadRange.UpTo(message.Created))))
                .WaitAsync(Wait.Timeout);
            Assert.False(held.IsCompleted);
        });

        await held;
        Assert.Equal(0, (await Get<ChatList>().Of(Gael.Id)).Single().Unread);
    }

    [Fact]
    public async Task A_messages_markup_stops_growing_with_its_reactors_and_each_still_finds_their_own()
    {
        var message = await SendMessage("hello");
        using var stream = await AsGael.Listen($"?chat={General}");
        async Task<TestResponse> After(IEnumerable<Person> people)
        {
            foreach (var person in people)
                await Get<MessageReactions>().React(person, General, message.Id, "👍", on: true);
            return await AsAda.Get($"/chats/{General}/messages");
        }

        var (some, all) = (await After(crowd[..30]), await After([.. crowd[30..], Gael]));

        Assert.Equal(some.Text.Length, all.Text.Length);
        Assert.Equal(["👍 41"], all.Texts(".reaction"));
        await stream.Until($"data-reacted=\"{all.Attribute(".reaction", "data-key")}\"");
        Assert.Equal("", (await AsAda.Get("/inbox")).Attribute(".row", "data-reacted"));
        Assert.Equal(41, (await AsAda.Get($"/chats/{General}/messages/{message.Id}/reactions")).Texts("dd bdi").Length);
        var listed = (await AsAda.Api("GET", $"/chats/{General}")).Json.GetProperty("messages")[0].GetProperty("reactions")[0];
        Assert.Equal(crowd.Append(Gael).Select(person => person.Id.Value), listed.GetProperty("userIds").Deserialize<long[]>());
        await Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: null);
        Assert.Equal("", (await AsGael.Get("/inbox")).Attribute(".row", "data-reacted"));
    }

    [Fact]
    public async Task Reactions_that_share_a_transaction_each_get_their_own_answer_and_stamp()
    {
        var (message, outsider) = (await SendMessage("hello"), await Node.AddPerson("outsider"));
        Task React(Person person, string emoji) => Get<MessageReactions>().React(person, General, message.Id, emoji, on: null);
        Task[] good = null, bad = null;

        await Get<Database>().InTransaction(transaction => ChatClock.WithLock(transaction, General, _ =>
        {
            good = [.. crowd.Concat(crowd[..10]).Select(person => React(person, "👍"))];
            bad = [React(outsider, "👍"), React(Ada, "no emoji")];
            return Task.CompletedTask;
        }));
        await Task.WhenAll(good);

        Assert.Equal(RefusalKind.NotFound, (await Assert.ThrowsAsync<Refusal>(() => bad[0])).Kind);
        Assert.Equal(RefusalKind.Invalid, (await Assert.ThrowsAsync<Refusal>(() => bad[1])).Kind);
        Assert.Equal(crowd[10..].Select(person => person.Id), (await Get<Timeline>().Get(General, message.Id)).Reactions.Single().People);
        var (stamps, transactions) = await Get<Database>().Find<(long, long)>(
            "select count(distinct created), count(distinct xmin::text) from reactions");
        Assert.Equal(30, stamps);
        Assert.InRange(transactions, 1, 2);
    }

    [Fact]
    public async Task A_reaction_sends_no_browser_to_renew_its_copy_of_the_chat_but_an_edit_does()
    {
        var message = await SendMessage("hello");
        async Task<string> Revised() => (await AsGael.Get("/inbox")).Attribute(".row", "data-revised");
        var before = await Revised();

        await Get<MessageReactions>().React(Ada, General, message.Id, "👍", on: true);
        Assert.Equal(before, await Revised());

        await Edit(message, "bye");
        Assert.Equal($"{await Head()}", await Revised());
    }

    [Fact]
    public async Task The_last_of_a_swarm_of_reactions_reaches_a_stream_without_a_heartbeat()
    {
        var node = await StartNode("--Live:Heartbeat=01:00:00");
        var message = await SendMessage("hello");
        var streams = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => AsGael.At(node.Url).Listen($"?chat={General}")));
        await Task.WhenAll(streams.Select(stream => stream.Until("ready")));

        await Task.WhenAll(crowd.Select(person => node.Get<MessageReactions>().React(person, General, message.Id, "👍", on: true)));

        await Task.WhenAll(streams.Select(stream => stream.Until("<b>40</b>")));
        Array.ForEach(streams, stream => stream.Dispose());
    }

    [Fact]
    public void Of_a_crowd_that_types_three_are_passed_on_and_keep_their_places()
    {
        bool Types(Person person, ChatId chat) => Get<ChatWeb.Live.TypingThrottle>().Allows(new(chat, person.Id, person.Name));

        Assert.Equal([.. crowd[..3], .. crowd[..3]], crowd.Concat(crowd).Where(person => Types(person, General)));
        Assert.True(Types(crowd[^1], new(99)));
    }

    [Fact]
    public async Task Another_nodes_lists_of_people_show_each_change_at_once()
    {
        var elsewhere = AsAda.At((await StartNode("--ConnectionStrings:Redis=")).Url);
        async Task<string> Listed() => string.Join(
            " | ",
            string.Join(' ', (await elsewhere.Get($"/chats/{General}/details?q=ze")).Texts("#member-list .name")),
            string.Join(' ', (await elsewhere.Post("/chats/new?handler=pick", ("find", "ze"))).Texts("#candidates bdi")));
        Assert.Equal(" | ", await Listed());

        var zed = await Node.AddPerson("zed", "Zéd");
        Assert.Equal(" | Zéd", await Listed());
        await Get<Members>().Add(Ada, General, [zed]);
        Assert.Equal("Zéd | Zéd", await Listed());
        await Get<PersonRenamer>().Rename(zed.Id, "Zeno");
        await Get<Deactivation>().Set(Ada, zed.Id, deactivated: true);
        Assert.Equal("Zeno | ", await Listed());
    }

    [Fact]
    public async Task A_rename_that_waits_does_not_hold_its_person_and_reaches_a_chat_that_they_enter_meanwhile()
    {
        var other = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Other", []);
        Task renaming = null;
        await Get<Database>().InTransaction(transaction => ChatClock.WithLock(transaction, General, async _ =>
        {
            renaming = Get<PersonRenamer>().Rename(Gael.Id, "Renamed");
            await Wait.Until(SomeoneWaitsForALock);

            await Get<Members>().Add(Ada, other, [Gael]).WaitAsync(Wait.Timeout);
            await Get<MessageSender>().Send(new(other, Gael.Id, "hello"));
            (await AsAda.Get($"/chats/{other}/messages")).Is(200, "Gaël");
        }));
        await renaming;

        (await AsAda.Get($"/chats/{other}/messages")).Is(200, "Renamed");
    }

    [Fact]
    public async Task A_program_can_leave_the_participants_out()
    {
        async Task<int> Count(string query) =>
            (await AsAda.Api("GET", $"/chats/{General}{query}")).Is(200).Json.GetProperty("participants").GetArrayLength();

        Assert.Equal((42, 0), (await Count(""), await Count("?participants=false")));
        (await AsAda.Api("GET", $"/chats/{General}?participants=no")).Is(400, "true or false");
    }
}
