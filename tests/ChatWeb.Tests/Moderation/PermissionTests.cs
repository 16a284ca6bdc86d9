using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Moderation;

/// <summary>Who may use @all, start groups and add emoji.</summary>
public class PermissionTests : SiteTest
{
    private ChatId group;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        group = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Open, "Managed", [Mei], hasManagers: true);
    }

    [Theory]
    [InlineData("@all")]
    [InlineData("@here")]
    [InlineData("@channel")]
    public async Task Left_to_managers_a_mention_of_everyone_is_refused_in_a_members_message_or_edit(string mention)
    {
        var plain = await SendMessage("plain", group, Mei);
        await Restrict();

        (await Compose(AsMei, $"hi {mention}", group)).Is(403, "Only managers can use @all");
        (await AsMei.Api("POST", $"/chats/{group}/messages", new { content = mention })).Is(403);
        (await AsMei.Api("PATCH", $"/chats/{group}/messages/{plain.Id}", new { content = mention })).Is(403);

        Assert.Equal(["plain"], await Stored(group));
    }

    [Fact]
    public async Task Managers_webhooks_code_and_repeats_still_pass()
    {
        var earlier = new { content = "@all", clientId = "earlier" };
        (await AsMei.Api("POST", $"/chats/{group}/messages", earlier)).Is(201);
        var hook = await Get<IncomingWebhooks>().Create(Gael, group, "Alerts");
        await Restrict();

        (await Compose(AsGael, "@all", group)).Is(200);
        (await AsMei.Post($"/hooks/{hook}", ("payload", """{"text": "<!channel> down"}"""))).Is(200);
        (await Compose(AsMei, "type `@all`", group)).Is(200);
        (await AsMei.Api("POST", $"/chats/{group}/messages", earlier)).Is(200);
    }

    [Fact]
    public async Task Members_are_told_and_no_longer_offered_it()
    {
        await Restrict();

        (await AsMei.Get($"/chats/{group}")).Is(200, "let only managers use @all");
        Assert.DoesNotContain("Everyone", (await AsMei.Get($"/chats/{group}/suggestions?q=@al")).Text);
        Assert.Contains("Everyone", (await AsGael.Get($"/chats/{group}/suggestions?q=@al")).Text);
    }

    [Fact]
    public async Task Left_to_admins_a_member_starts_direct_chats_but_no_group()
    {
        (await AsAda.Post("/admin/site?handler=groups", ("on", false))).Is(303);

        (await AsGael.Api("POST", "/chats", new { name = "Mine" })).Is(403, "Only admins");
        (await AsGael.Post("/chats/new", ("kind", "Open"), ("name", "Mine"))).Is(403);
        Assert.Empty((await AsGael.Get("/chats/new")).Texts("[value=Open]"));
        (await AsGael.Post("/chats/new", ("kind", "Direct"), ("member", "mei"))).Is(303);
        (await AsAda.Api("POST", "/chats", new { name = "Ours" })).Is(201);
    }

    [Fact]
    public async Task Left_to_admins_a_member_adds_no_emoji()
    {
        (await AsAda.Post("/admin/site?handler=emoji", ("on", false))).Is(303);

        (await AsGael.PostFile("/emoji?handler=add", Samples.Png(), ("name", "mine"))).Is(403, "Only admins");
        Assert.Empty((await AsGael.Get("/emoji")).Texts("[type=file]"));
        (await AsAda.PostFile("/emoji?handler=add", Samples.Png(), ("name", "ours"))).Is(303);
    }

    private async Task Restrict() => (await AsGael.Post($"/chats/{group}/details?handler=mentionAll", ("on", true))).Is(303);
}
