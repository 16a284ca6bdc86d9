using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Messages;

public class SendingTests : SiteTest
{
    private string Messages => $"/chats/{General}/messages";

    [Theory]
    [InlineData(" \r\n ", 1, 400, "cannot be empty")]
    [InlineData("a\0b", 1, 400, "NUL")]
    [InlineData("y", 40_001, 413, "at most 40,000 characters")]
    public async Task A_bad_message_gets_its_reason_and_the_typed_text_back(string text, int times, int status, string reason)
    {
        var content = string.Concat(Enumerable.Repeat(text, times));

        var page = (await AsAda.Post(Messages, ("content", content))).Is(status, reason);

        Assert.Equal([content.Replace("\0", "").Trim()], page.Texts("textarea[name=content]"));
        (await AsAda.Api("POST", Messages, new { content })).Is(status, reason);
        Assert.Empty((await AsAda.Get(Messages)).Messages);
    }

    [Fact]
    public async Task Forty_thousand_emoji_fit_and_a_body_past_the_limit_is_a_413()
    {
        var longest = string.Concat(Enumerable.Repeat("😀", 40_000));

        (await AsAda.Post(Messages, ("content", longest))).Is(303);

        Assert.Equal([longest], (await AsAda.Get(Messages)).Messages);
        var huge = new string('x', 1_100_000);
        (await AsAda.Send(HttpMethod.Post, Messages, Client.Form(("content", huge)), [("Expect", "100-continue")])).Is(413, "at most 1 MB");
    }

    [Fact]
    public async Task A_client_id_gives_the_same_message_to_the_same_sender_in_the_same_chat_only()
    {
        var draft = new Draft(General, Ada.Id, "once", "key");
        var sent = await Task.WhenAll(Enumerable.Range(0, 10).Select(_ => Get<MessageSender>().Send(draft)));
        await Delete(sent[0].Message);

        Assert.Single(sent, each => !each.IsRepeat);
        Assert.Single(sent.DistinctBy(each => each.Message.Id));
        Assert.True(await Get<MessageSender>().Send(draft) is { IsRepeat: true, Message.Deleted: true });
        Assert.False((await Get<MessageSender>().Send(draft with { Sender = Gael.Id })).IsRepeat);
        Assert.False((await Get<MessageSender>().Send(draft with { Chat = await NewChat("Other") })).IsRepeat);
        (await AsAda.Post(Messages, ("content", "x"), ("clientId", string.Concat(Enumerable.Repeat("😀", 64))))).Is(303);
        (await AsAda.Post(Messages, ("content", "x"), ("clientId", new string('k', 65)))).Is(400, "64 characters");
    }

    [Theory]
    [InlineData("")]
    [InlineData("/threads/{1}")]
    [InlineData("?before={0}")]
    [InlineData("?around={0}")]
    [InlineData("?since={0}")]
    public async Task Without_script_a_double_click_sends_once_and_the_same_text_from_a_later_visit_again(string place)
    {
        var messages = await SendMany(150);
        var path = $"/chats/{General}{string.Format(place, messages[10].Created, messages[0].Id)}";

        for (var visit = 0; visit < 2; visit++)
        {
            var page = (await AsAda.Get(path)).Attribute("[form=composer][name=page]", "value");
            for (var click = 0; click < 2; click++)
                (await AsAda.Post(Messages, ("content", "ok"), ("page", page))).Is(303);
        }

        Assert.Equal(2, (await Stored()).Count(content => content == "ok"));
    }

    [Fact]
    public async Task Without_script_a_file_is_a_repeat_only_if_its_bytes_are_the_same()
    {
        foreach (var bytes in new[] { "aaa", "aaa", "bbb" })
        {
            MultipartFormDataContent form = new() { { new StringContent("1"), "page" }, { new StringContent(bytes), "file", "f.txt" } };
            (await AsAda.Send(HttpMethod.Post, Messages, form)).Is(303);
        }

        Assert.Equal(2, (await Stored()).Length);
    }

    [Fact]
    public async Task A_send_whose_commit_is_never_confirmed_is_stored_once_and_announced()
    {
        using var database = ProxyToPostgres();
        var asAda = AsAda.At((await StartNodeBehind(database, "--Live:Heartbeat=01:00:00")).Url);
        using var stream = await asAda.Listen($"?chat={General}");
        await stream.Until("ready");
        var lost = database.InjectOnce(FaultKind.LoseResponse, "insert into messages");

        (await asAda.Api("POST", Messages, new { content = "only once" })).Is(201, "only once");

        await lost.Triggered;
        await stream.Until("only once");
        Assert.Equal(["only once"], (await AsGael.Get(Messages)).Messages);
    }

    [Fact]
    public async Task Sends_that_share_a_batch_are_each_stored_or_refused_on_their_own()
    {
        var (parent, archived) = (await SendMessage("parent"), await NewChat("Archived"));
        await Get<GroupSettings>().SetArchived(Ada, archived, true);
        Draft[] drafts =
        [
            new(General, Ada.Id, "first", "a"),
            new(General, Mei.Id, "outsider", "b"),
            new(General, Gael.Id, "reply", "c", parent.Id),
            new(archived, Ada.Id, "too late", "d"),
            new(General, Ada.Id, "first again", "a"),
            new(General, Ada.Id, "orphan", "e", new MessageId(999)),
            new(General, Ada.Id, "last", "f"),
        ];

        var placed = await MessageInserter.Insert(
            Get<Database>(), Array.ConvertAll(drafts, draft => new PreparedMessage(draft, new(draft.Content, draft.Format))),
            waitFor: null);

        Assert.Equal(
            [InsertStatus.New, InsertStatus.NotMember, InsertStatus.New, InsertStatus.Archived, InsertStatus.Repeat, InsertStatus.NoParent,
                InsertStatus.New],
            placed.Select(each => each.Status));
        Assert.Equal(placed[0].Id, placed[4].Id);
        Assert.Equal(["parent", "first", "reply", "last"], await Stored());
        Assert.Empty(await Stored(archived));
    }

    [Fact]
    public async Task A_send_that_waited_for_the_chat_sees_a_removal_that_got_there_first()
    {
        Task send = null;

        await Get<Database>().InTransaction(transaction => ChatClock.WithLock(transaction, General, async _ =>
        {
            await transaction.Run("delete from members where person_id = @Id", new { Gael.Id });
            send = SendMessage("too late", from: Gael);
            await Wait.Until(SomeoneWaitsForALock);
        }));

        await Assert.ThrowsAsync<Refusal>(() => send);
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task Sending_too_fast_is_a_429_for_that_person_only()
    {
        var url = (await StartNode("--Limits:MessagesPerMinute=2")).Url;
        for (var i = 0; i < 2; i++)
            (await AsAda.At(url).Post(Messages, ("content", "ok"))).Is(303);

        var refused = (await AsAda.At(url).Post(Messages, ("content", "one more"))).Is(429, "at most 2 messages a minute");

        Assert.InRange(int.Parse(refused.Header("Retry-After")), 30, 60);
        (await AsGael.At(url).Post(Messages, ("content", "ok"))).Is(303);
    }

    [Fact]
    public async Task Only_the_author_edits_and_only_the_author_or_an_admin_deletes()
    {
        var (adas, gaels) = (await SendMessage("mine"), await SendMessage("his", from: Gael));

        (await AsAda.Post($"{Messages}/{gaels.Id}/edit", ("content", "forged"))).Is(403, "only your own");
        (await AsGael.Post($"{Messages}/{adas.Id}/delete")).Is(403, "only your own");
        (await AsAda.Post($"{Messages}/{gaels.Id}/delete")).Is(303);

        Assert.Equal(["mine", "This message was deleted."], (await AsGael.Get(Messages)).Messages);
    }

    [Fact]
    public async Task Deleted_text_leaves_quotes_previews_search_mentions_and_the_database()
    {
        var regret = await SendMessage("regrettable @gael");
        await Delete(await SendMessage("regrettable too", replyTo: regret));
        await SendMessage("what?", from: Gael, replyTo: regret);
        string[] paths = [$"/chats/{General}", "/search?q=gael", "/mentions", $"/chats/{General}/threads/{regret.Id}"];
        foreach (var path in paths)
            (await AsGael.Get(path)).Is(200, "regrettable");

        await Delete(regret);

        foreach (var path in paths)
            Assert.DoesNotContain("regrettable", (await AsGael.Get(path)).Is(200).Text);
        Assert.Equal(0, await Get<Database>().Find<int>("select count(*)::int from messages m where m::text like '%regrett%'"));
    }

    [Fact]
    public async Task A_message_of_another_chat_cannot_be_reached_through_ones_own()
    {
        var secret = await SendMessage("secret", await Get<ChatCreator>().GetOrCreateDirect(Ada, []));

        foreach (var action in new[] { "", "/source", "/actions", "/file" })
            (await AsGael.Get($"{Messages}/{secret.Id}{action}")).Is(404);
        (await AsGael.Get($"/chats/{General}/threads/{secret.Id}")).Is(404);
        (await AsGael.Post($"{Messages}/{secret.Id}/reactions", ("emoji", "👍"))).Is(404);
        (await AsGael.Post(Messages, ("content", "quote it"), ("replyTo", secret.Id))).Is(400, "not a message of this chat");
    }

    [Fact]
    public async Task Two_sent_and_one_deleted_leave_one_unread()
    {
        var messages = await SendMany(2);

        await Delete(messages[1]);

        var list = await AsGael.Get("/inbox");
        Assert.Equal(["1"], list.Texts(".count"));
        Assert.Equal(["Ada: m1"], list.Texts(".preview"));
        Assert.Empty((await AsAda.Get("/inbox")).Texts(".count"));
    }

    [Fact]
    public async Task Markup_in_any_name_stays_text_on_every_page()
    {
        const string Markup = "\"><em id=bad>'<!--messages-->";
        await Get<PersonRenamer>().Rename(Ada.Id, Markup);
        await Get<GroupSettings>().Rename(Ada, General, Markup);
        await Get<IncomingWebhooks>().Create(Ada, General, Markup);
        await Get<Credentials>().CreateToken(Ada, Markup);
        var message = await SendMessage($"{Markup} @ada find");
        await SendMessage(Markup, replyTo: message);
        await Get<MessageReactions>().React(Ada, General, message.Id, "👍", on: true);
        (await AsAda.Upload(General, "<em id=bad>.txt", [1])).Is(200);

        string[] paths =
        [
            "/", $"/chats/{General}", $"/chats/{General}/details", $"{Messages}/{message.Id}/actions", "/chats/browse",
            "/settings", "/admin/people", "/mentions", $"/search?q={Uri.EscapeDataString(Markup)}",
        ];
        foreach (var path in paths)
            Assert.Empty((await AsAda.Get(path)).Is(200, Markup).Texts("#bad"));
    }
}
