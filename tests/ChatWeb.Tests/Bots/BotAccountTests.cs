using System.Text.Json;
using ChatWeb.Core.Bots;

namespace ChatWeb.Tests.Bots;

public class BotAccountTests : SiteTest
{
    [Fact]
    public async Task An_admin_adds_a_bot_whose_secrets_show_once_and_can_be_renewed_and_revoked()
    {
        var added = (await AsAda.Post("/admin/bots?handler=add", ("username", "deploy"), ("name", "Deploy"))).Is(200);
        var (first, page) = (added.Attribute(".secret input", "value"), added.Attribute(".items a", "href"));
        Task<TestResponse> Test(string token) => AsMei.Post("/slack/api/auth.test", ("token", token));
        (await Test(first)).Is(200, "\"user\":\"deploy\"");

        var second = (await AsAda.Post($"{page}?handler=renew")).Attribute(".secret input", "value");
        (await Test(first)).Is(200, "invalid_auth");
        (await Test(second)).Is(200, "\"ok\":true");
        await AsAda.Post($"{page}?handler=revoke");
        (await Test(second)).Is(200, "invalid_auth");

        var record = (await AsAda.Get("/admin/record")).Is(200, "added the bot").Is(200, "revoked the secrets");
        Assert.DoesNotContain(
            "xoxb", record.Text + (await AsAda.Get(page)).Text + await Get<Database>().Find<string>("select bots::text from bots"));
        (await AsAda.Post("/admin/bots?handler=add", ("username", "Gael"))).Is(409, "is taken");
        (await AsAda.Post($"{page}?handler=address", ("address", "ftp://bot.example"))).Is(400, "https://");
        (await AsAda.Post($"{page}?handler=command", ("command", "two words"))).Is(400, "such as /deploy");
        await Node.AgeSignIns();
        (await AsAda.Post($"{page}?handler=renew")).Is(403, "recent sign-in");
        (await AsAda.Post($"{page}?handler=address", ("address", "https://bot.example"))).Is(403, "recent sign-in");
    }

    [Fact]
    public async Task The_command_prints_only_the_secrets_and_adds_nothing_when_it_is_refused()
    {
        await TestBot.Add(Node);

        var printed = JsonSerializer.Deserialize<Dictionary<string, string>>(await Command("bot", "add", "deploy").Success());
        var (code, output) = await Command("bot", "add", "copy", "--command", "/echo").Exit();

        Assert.Equal(["token", "appToken", "signingSecret"], printed.Keys);
        Assert.Equal((1, "chatweb: Another bot has the command /echo."), (code, output));
        Assert.Equal(["deploy", "helper"], (await Get<BotAccounts>().All()).Select(bot => bot.Username));
    }

    [Fact]
    public async Task A_bot_is_found_mentioned_and_messaged_like_a_person_but_cannot_become_one()
    {
        var bot = (await TestBot.Add(Node)).Person;
        var guest = await Node.ClientOf(await Node.AddPerson("guest", guest: true));

        (await AsGael.Post($"/chats/{General}/details?handler=add", ("member", "helper"))).Is(303);
        await SendMessage("@helper");

        Assert.Equal(["Helper"], (await AsGael.Get($"/chats/{General}/suggestions?q=@help")).Texts("bdi"));
        var card = (await AsGael.Get($"/chats/{General}")).Attribute(".text .mention", "href");
        (await AsGael.Get(card)).Is(200, "· Bot");
        (await AsGael.Get((await AsGael.Post(card)).Is(303).Header("Location"))).Is(200, "Helper");
        (await guest.Get(card)).Is(404);
        Assert.DoesNotContain("helper", (await AsAda.Get("/admin/people")).Text);
        (await AsAda.Post("/admin/people?handler=reset", ("username", "helper"))).Is(404);
        (await AsAda.Post($"/admin/people/{bot.Id}?handler=role", ("role", "Admin"))).Is(404);
        await Assert.ThrowsAsync<Refusal>(() => Get<People>().SetPassword(by: null, bot.Id, Node.Password));
        await Assert.ThrowsAsync<Refusal>(() => Get<Credentials>().CreateToken(bot, "x"));
    }

    [Fact]
    public async Task A_removed_bot_leaves_its_groups_and_its_commands_and_keeps_its_messages()
    {
        var bot = await AddBot();
        await bot.Call("chat.postMessage", new { channel = "general", text = "bye" });

        (await AsAda.Post($"/admin/bots/{bot.Person.Id}?handler=remove")).Is(303);

        Assert.Equal("invalid_auth", await bot.Error("auth.test"));
        Assert.Equal([Ada.Id, Gael.Id], (await Get<Members>().In(General)).Select(person => person.Id));
        Assert.Empty(await Get<SlashCommands>().Of(bot.Person.Id));
        Assert.Equal(["Helper"], (await AsAda.Get($"/chats/{General}")).Texts("article[data-message-id] .author"));
    }

    [Fact]
    public async Task A_private_group_in_which_only_a_bot_is_left_is_archived()
    {
        var chat = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Alerts", [(await TestBot.Add(Node)).Person]);

        await Get<Members>().Remove(Ada, chat, Ada.Id);

        Assert.True((await Get<ChatDirectory>().Get(chat)).Archived);
    }
}
