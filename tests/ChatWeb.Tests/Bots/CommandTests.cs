using System.Net.Http.Json;
using ChatWeb.Core.Bots;

namespace ChatWeb.Tests.Bots;

public class CommandTests() : SiteTest(PushService.Allowed)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Bolt_answers_the_asker_alone_unless_it_says_otherwise(bool overHttp)
    {
        var other = await StartNode();
        await AsAda.Get("/");
        await using var bot = await (await AddBot(overHttp)).Start(other.Url);
        var head = await Head();

        await Type("/ECHO a < b", clientId: "once");
        await Type("/ECHO a < b", clientId: "once");
        await Type("/later");
        await WaitForResponses("gael in general: a < b", "second", "third");

        Assert.Equal(head, await Head());
        Assert.Empty((await AsAda.Get($"/chats/{General}/answers")).Texts(".asked"));
        await Type("/announce *now*");
        await Wait.Until(async () => await Stored() is ["**now**"]);
    }

    [Fact]
    public async Task Without_script_a_double_click_runs_a_command_once_and_a_later_visit_again()
    {
        await AddBot();

        foreach (var page in new[] { "first", "first", "second" })
            (await AsGael.Post($"/chats/{General}/messages", ("content", "/echo"), ("interactive", 1), ("page", page))).Is(303);

        Assert.Equal(2, (await AsGael.Get($"/chats/{General}/answers")).Texts(".asked").Length);
    }

    [Fact]
    public async Task What_is_no_command_here_is_sent_as_text()
    {
        await AddBot();
        var other = await NewChat("Other");
        string[] texts = ["/usr/bin/env", "/echoes", "/ echo", " /echo", "/echo/x", "/"];

        foreach (var text in texts)
            await Type(text);
        await Type("/echo", chat: other);
        await AsGael.Api("POST", $"/chats/{other}/messages", new { content = "/echo" });
        await AsGael.Api("POST", $"/chats/{General}/messages", new { content = "/echo by a program" });

        Assert.Equal(texts.Append("/echo by a program"), await Stored());
        Assert.Equal(["/echo", "/echo"], await Stored(other));
        Assert.Equal(["/echo"], (await AsGael.Get($"/chats/{General}/suggestions?q=/e")).Texts("bdi"));
        Assert.Empty((await AsGael.Get($"/chats/{General}/suggestions?q=/echo")).Texts("bdi"));
        Assert.Empty((await AsGael.Get($"/chats/{other}/suggestions?q=/e")).Texts("bdi"));
    }

    [Fact]
    public async Task A_command_that_nobody_takes_is_handed_back_and_is_not_run_later()
    {
        await using var bot = await AddBot();
        var page = (await Type("/announce too late")).Header("Location");
        (await AsGael.Get(page)).Is(200, "Waiting for");

        await Get<Database>()
            .Run("update command_runs set created = created - @TimeoutMicroseconds", new { CommandRuns.TimeoutMicroseconds });
        await bot.Start();
        await Type("/echo");

        await WaitForResponses("gael in general:");
        (await AsGael.Get(page)).Is(200, "did not answer").Is(200, "/announce too late");
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task A_response_url_works_five_times_in_half_an_hour_and_answers_in_the_thread_that_asked()
    {
        await AddBot();
        var root = await SendMessage("root");
        async Task<Func<object, Task<TestResponse>>> Ask()
        {
            await AsGael.Post(
                $"/chats/{General}/messages", ("content", "/echo"), ("interactive", 1), ("replyTo", root.Id), ("inThread", 1));
            var (_, secret) = (await Get<CommandRuns>().Take(await Get<Database>().Find<long>("select max(id) from command_runs"))).Value;
            return payload => new Client(Node.Url).Send(HttpMethod.Post, $"/slack/answers/{secret}", JsonContent.Create(payload));
        }
        var respond = await Ask();

        (await respond(new { text = "for all", response_type = "in_channel" })).Is(200);
        for (var use = 2; use <= CommandResponses.MaxUses; use++)
            (await respond(new { text = $"{use}" })).Is(200);
        (await respond(new { text = "6" })).Is(404, "expired_url");

        var shown = await AsGael.Get($"/chats/{General}/answers?thread={root.Id}");
        Assert.Equal(["2", "3", "4", "5"], shown.Texts(".asked .text"));
        Assert.Equal(["root"], (await AsAda.Get($"/chats/{General}")).Messages);
        Assert.Equal(["root", "for all"], await Stored());
        await AsAda.Post($"/chats/{General}/answers", ("id", shown.Attribute(".asked button", "value")));
        Assert.Single((await AsGael.Get($"/chats/{General}/answers?thread={root.Id}")).Texts(".asked"));
        respond = await Ask();
        await Node.AdvanceClock(TimeSpan.FromMinutes(CommandResponses.OpenMinutes));
        (await respond(new { text = "late" })).Is(404, "expired_url");
    }

    private Task<TestResponse> Type(string content, string clientId = null, ChatId? chat = null) =>
        AsGael.Post(
            $"/chats/{chat ?? General}/messages", ("content", content), ("clientId", clientId), ("interactive", 1), ("confirmed", 1));

    private Task WaitForResponses(params string[] texts) => Wait.Until(
        async () => (await AsGael.Get($"/chats/{General}/answers")).Texts(".asked .text").SequenceEqual(texts), string.Join(", ", texts));
}
