using ChatWeb.Live;

namespace ChatWeb.Tests.Live;

/// <summary>Heartbeats are an hour apart, so nothing here can be rescued by one.</summary>
public class StreamTests() : SiteTest("--Live:Heartbeat=01:00:00", "--Limits:StreamsPerPerson=3")
{
    [Fact]
    public async Task Last_Event_ID_wins_over_after()
    {
        var messages = await SendMany(3);

        using var stream = await AsGael.Listen($"?chat={General}&after={messages[0].Created}", ("Last-Event-ID", $"{messages[1].Created}"));

        var first = (await stream.Next()).Value;
        Assert.Equal(["m3"], TestResponse.Of(first.Data).Messages);
        Assert.Equal($"{messages[2].Created}", first.EventId);
    }

    [Fact]
    public async Task A_message_and_its_row_cross_to_a_stream_on_another_node()
    {
        using var stream = await AsGael.At((await StartNode()).Url).Listen($"?chat={General}");
        await stream.Until("ready");

        await SendMessage("line\n\ndata: forged\nevent: ready");

        Assert.Equal(["line\n\ndata: forged\nevent: ready"], TestResponse.Of((await stream.Until("forged")).Data).Messages);
        Assert.Equal(["1"], TestResponse.Of((await stream.Until("class=\"row")).Data).Texts(".count"));
    }

    [Theory]
    [InlineData("removed")]
    [InlineData("deactivated")]
    [InlineData("signed out")]
    [InlineData("signed out everywhere")]
    public async Task Losing_access_ends_the_stream_on_any_node_before_the_next_message(string how)
    {
        await Get<GroupSettings>().MakePrivate(Ada, General);
        var elsewhere = AsGael.At((await StartNode()).Url);
        using var stream = await elsewhere.Listen($"?chat={General}");
        await stream.Until("ready");

        await (how switch
        {
            "removed" => AsAda.Post($"/chats/{General}/details?handler=remove", ("id", Gael.Id)),
            "deactivated" => AsAda.Post("/admin/people?handler=deactivate", ("id", Gael.Id)),
            "signed out" => AsGael.Post("/sign-out"),
            _ => AsGael.Post("/settings?handler=everywhere"),
        });
        await SendMessage("not for Gaël");

        Assert.DoesNotContain("not for", await stream.Rest());
        (await elsewhere.Get($"/chats/{General}/messages", ("HX-Request", "true"))).Is(how == "removed" ? 404 : 401);
    }

    [Fact]
    public async Task An_outsider_cannot_open_a_stream_and_one_person_cannot_open_too_many()
    {
        (await AsMei.Get($"/events?chat={await NewChat("Closed", ChatKind.Private)}")).Is(404);
        var streams = await Task.WhenAll(AsMei.Listen(), AsMei.Listen(), AsMei.Listen());

        (await AsMei.Get("/events")).Is(429, "at most 3 live streams");

        Array.ForEach(streams, stream => stream.Dispose());
        await Wait.Until(() => Get<StreamConnections>().Count == 0);
    }

    [Fact]
    public async Task A_crowd_that_reconnects_to_a_new_node_shares_its_queries()
    {
        var crowd = await Task.WhenAll(Enumerable.Range(1, 60).Select(number => Node.AddPerson($"person{number}")));
        await Get<Members>().Add(Ada, General, crowd);
        var cursor = await Head();
        await SendMessage("missed");
        using var database = ProxyToPostgres();
        var node = await StartNodeBehind(database);
        var clients = await Task.WhenAll(crowd.Select(person => Node.ClientOf(person, node.Url)));
        database.Requests.Clear();

        var busy = database.Inject(FaultKind.Stall);
        var connecting = clients.Select(client => client.Listen($"?chat={General}&after={cursor}")).ToList();
        await busy.Triggered;
        await Task.WhenAll(clients.Select(client => client.Get("/health/live")));
        busy.Dispose();
        var streams = await Task.WhenAll(connecting);
        await Task.WhenAll(streams.Select(stream => stream.Until("missed")));

        Assert.InRange(database.Count("select"), 1, crowd.Length - 1);
        Array.ForEach(streams, stream => stream.Dispose());
    }

    [Fact]
    public async Task A_reader_that_never_reads_is_cut_off_and_holds_nobody_up()
    {
        var node = await StartNode("--Live:Heartbeat=00:00:00.5");
        using var deaf = await AsAda.At(node.Url).Listen($"?chat={General}");
        using var attentive = await AsGael.Listen($"?chat={General}");
        var heard = attentive.Until("the end");

        for (var sent = 0; node.Get<StreamConnections>().Count > 0 && sent < 2000; sent++)
            await SendMessage(new string('x', 39_000));
        await SendMessage("the end");

        await heard;
        await Wait.Until(() => node.Get<StreamConnections>().Count == 0);
    }
}
