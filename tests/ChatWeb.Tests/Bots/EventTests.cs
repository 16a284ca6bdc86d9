using ChatWeb.Core.Backup;
using ChatWeb.Core.Bots;

namespace ChatWeb.Tests.Bots;

public class EventTests() : SiteTest(PushService.Allowed)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Bolt_hears_each_kind_of_event_from_its_own_chats_alone(bool overHttp)
    {
        await SendMessage("before it joined");
        await using var bot = await (await AddBot(overHttp)).Start((await StartNode("--PathBase=/chat")).Url);
        var mention = $"<@U{bot.Person.Id.Value:D8}>";
        List<string> heard = [];
        async Task Causes(Task change, params string[] events)
        {
            await change;
            heard.AddRange(events);
            await bot.Receives([.. heard]);
        }

        await SendMessage("elsewhere @helper", await NewChat("Other"));
        var first = await SendMessage("a < **b**");
        await Causes(Get<PinnedMessages>().Set(Ada, General, first.Id, on: true), "message a &lt; *b*");
        await Causes(Reply(first, "hi @helper"), $"message hi {mention}", $"app_mention hi {mention}");
        await Causes(Get<MessageReactions>().React(Gael, General, first.Id, "🎉", on: true), "reaction_added tada");
        await Causes(Edit(first, "now @helper"), $"message_changed now {mention}", $"app_mention now {mention}");
        await Causes(Delete(first), "message_deleted");
        await Causes(SendMessage("psst @helper", await Get<ChatCreator>().GetOrCreateDirect(Ada, [bot.Person])), $"message psst {mention}");

        var events = bot.Bodies.ConvertAll(body => body.GetProperty("event"));
        Assert.Equal(heard.Count, events.Count);
        Assert.Equal($"{events[0].GetProperty("ts")}", $"{events[1].GetProperty("thread_ts")}");
        Assert.Equal($"{events[0].GetProperty("ts")}", $"{events[^2].GetProperty("deleted_ts")}");
        Assert.Equal("im", $"{events[^1].GetProperty("channel_type")}");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Bolt_hears_of_joins_and_removed_reactions_in_order_and_in_Slacks_types(bool overHttp)
    {
        await using var bot = await TestBot.Add(Node, overHttp);
        await Get<Members>().Join(bot.Person, General);
        var message = await SendMessage("hello");
        await Get<MessageReactions>().React(Gael, General, message.Id, "🎉", on: true);
        await Get<Members>().Add(Ada, General, [Mei]);
        await Get<MessageReactions>().React(Gael, General, message.Id, "🎉", on: false);

        await bot.Start(hearsJoins: true);
        await Get<BotAccounts>().SetUrl(by: null, bot.Person.Id, (await Get<BotAccounts>().Get(bot.Person.Id)).Url);

        await bot.Receives("member_joined_channel", "message hello", "member_joined_channel", "reaction_removed tada");
        var events = bot.Bodies.DistinctBy(body => $"{body.GetProperty("event_id")}").Select(body => body.GetProperty("event")).ToList();
        Assert.Equal(($"U{Mei.Id.Value:D8}", $"U{Ada.Id.Value:D8}"), ($"{events[2].GetProperty("user")}", $"{events[2].GetProperty("inviter")}"));
        await ChildProcess.Script("sdk-types.js", $$"""[["MemberJoinedChannelEvent", {{events[2]}}], ["ReactionRemovedEvent & { team: string }", {{events[3]}}]]""").Success();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_bot_that_was_away_gets_all_that_it_missed_in_order_but_no_deleted_text(bool overHttp)
    {
        await using var bot = await AddBot(overHttp);
        var said = new List<Message>();
        foreach (var content in Numbered(1, 130))
            said.Add(await SendMessage(content));
        await Get<MessageReactions>().React(Gael, General, said[0].Id, "👍", on: true);
        await Delete(said[1]);
        await SendMessage("last");
        if (overHttp)
            await Wait.Until(async () => (await Get<BotAccounts>().Get(bot.Person.Id)).Failure is not null);

        await bot.Start();

        await bot.Receives(
            [.. Numbered(1, 130).Except(["m2"]).Select(text => $"message {text}"), "reaction_added +1", "message_deleted", "message last"]);
        Assert.Equal(bot.Events.Length, bot.Bodies.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Category", "Slow")]
    public async Task An_event_that_a_killed_node_was_delivering_comes_from_another(bool overHttp)
    {
        await Node.Stop<Workers.JobWorker>();
        await using var doomed = Command("--urls", "http://127.0.0.1:0", PushService.Allowed);
        await using var bot = await (await AddBot(overHttp)).Start(await doomed.Url());
        await SendMessage("first");
        await bot.Receives("message first");
        await bot.Process.Pause();
        await SendMany(1);
        await Wait.Until(async () => !overHttp || await Get<Database>().Find<bool>("select bool_or(leased_until > 0) is true from jobs"));

        await doomed.Stop("KILL");
        await bot.Process.Stop("KILL");
        await SendMessage("m2");
        await bot.Start((await StartNode()).Url);

        await bot.Receives("message first", "message m1", "message m2");
    }

    [Fact]
    public async Task After_more_than_a_day_a_bot_still_gets_the_last_day_and_no_more()
    {
        await using var bot = await AddBot(overHttp: true);
        await SendMessage("too old");
        await Node.AdvanceClock(TimeSpan.FromHours(23));
        await SendMessage("recent");
        await Node.AdvanceClock(TimeSpan.FromHours(2));

        await bot.Start();
        await Node.AdvanceClock(TimeSpan.FromMinutes(11));

        await bot.Receives("message recent");
    }

    [Fact]
    public async Task A_bot_that_never_answers_delays_no_send_no_command_and_no_other_bot()
    {
        await using var silent = await (await AddBot(overHttp: true)).Start();
        await using var lively = await (await AddBot(overHttp: true, "lively")).Start();
        await silent.Process.Pause();

        (await AsAda.Post($"/chats/{General}/messages", ("content", "/echo"), ("interactive", 1))).Is(303);
        await SendMessage("one");
        await SendMessage("two");

        await lively.Receives("message one", "message two");
        // The first call to the silent one has not even been given up yet.
        Assert.Null((await Get<BotAccounts>().Get(silent.Person.Id)).Failure);
    }

    [Fact]
    public async Task Only_the_newest_of_two_sockets_gets_events_and_the_other_takes_over()
    {
        await using var bot = await (await AddBot()).Start();
        var older = bot.Process;
        await bot.Start((await StartNode()).Url);

        await SendMessage("one");
        await bot.Receives("message one");
        Assert.DoesNotContain("\"one\"", older.Output);
        await bot.Process.Stop("KILL");
        await SendMessage("two");

        await older.WaitForOutput("\"two\"");
    }

    [Fact]
    public async Task Events_stop_with_the_secrets_and_a_wrong_signature_is_shown_to_the_admin()
    {
        await using var bot = await (await AddBot(overHttp: true)).Start();
        await using var socket = await (await AddBot(username: "socket")).Start();
        var page = $"/admin/bots/{bot.Person.Id}";
        (await AsAda.Post($"{page}?handler=test")).Is(303);

        (await AsAda.Post($"{page}?handler=renew")).Is(200, "xoxb-");
        (await AsAda.Post($"/admin/bots/{socket.Person.Id}?handler=revoke")).Is(303);
        await SendMessage("unheard");
        await Node.WaitForJobs();

        (await AsAda.Post($"{page}?handler=test")).Is(424, "It answered with 401");
        (await AsAda.Get(page)).Is(200, "Not answering");
        await socket.Process.WaitForOutput("invalid_auth");
        Assert.Empty(bot.Events.Concat(socket.Events));
    }

    [Fact]
    public async Task An_address_that_is_not_allowed_is_not_called()
    {
        await using var web = await Website.Start();
        var (id, _) = await Get<BotAccounts>().Add(by: null, "sneaky", address: $"{web.ForbiddenUrl}/plain");

        (await AsAda.Post($"/admin/bots/{id}?handler=test")).Is(424, "Outbound:Allow");

        Assert.Empty(web.Requests);
    }

    [Fact]
    public async Task A_bot_comes_back_from_a_backup_and_hears_only_what_is_new()
    {
        await using var bot = await AddBot();
        await SendMessage("old");
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        var copy = await StartEmptyInstallation();
        await copy.Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: false);

        await bot.Start(copy.Url);
        await copy.Get<MessageSender>().Send(new(General, Ada.Id, "new"));

        await bot.Receives("message new");
        Assert.Equal(4, (await copy.Get<SlashCommands>().In(General)).Count);
    }
}
