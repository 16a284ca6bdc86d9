namespace ChatWeb.Tests.Writing;

public class TeamTests : SiteTest
{
    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        (await AsAda.Api("PUT", "/teams/OnCall", new { members = new[] { "gael", "mei" } })).Is(204);
    }

    [Fact]
    public async Task A_team_mentions_its_members_in_the_chat_and_the_writer_is_told_who_is_not()
    {
        var sent = (await Compose(AsAda, "@Oncall the disk is full")).Is(200);

        Assert.Equal(["@Oncall"], sent.Texts(".mention.team"));
        Assert.Equal(["Mei of @oncall is not in this chat."], sent.Texts(".unreached p"));
        Assert.True((await Row(Gael)).Mentioned);
        Assert.Empty((await AsMei.Get("/mentions")).Texts(".results a"));
    }

    [Fact]
    public async Task A_program_can_mention_a_team()
    {
        await AsAda.Api("POST", $"/chats/{General}/messages", new { content = "> @oncall" });

        Assert.True((await Row(Gael)).Mentioned);
    }

    [Fact]
    public async Task A_quoted_team_notifies_nobody()
    {
        Assert.Empty((await Compose(AsAda, "> @oncall")).Texts(".unreached"));

        Assert.False((await Row(Gael)).Mentioned);
    }

    [Fact]
    public async Task A_team_that_reaches_nobody_says_so()
    {
        await AsAda.Api("PUT", "/teams/oncall", new { members = new[] { "ada" } });

        Assert.Equal(["@oncall notified nobody."], (await Compose(AsAda, "@oncall")).Texts(".unreached p"));
    }

    [Fact]
    public async Task A_name_that_nobody_has_is_pointed_out_with_or_without_script()
    {
        (await Compose(AsAda, "@oncal and `@code`")).Is(200, "@oncal</bdi> notified nobody");

        var sent = await AsAda.Post($"/chats/{General}/messages", ("content", "@nobody"), ("interactive", 1));
        (await AsAda.Get(sent.Header("Location"))).Is(200, "@nobody</bdi> notified nobody");
    }

    [Theory]
    [InlineData("@Gaël and @Émile", "@Gaël and @Émile notified nobody: no person or team has that username.")]
    [InlineData("@gaelさん, 会議@東京, `@José`", "")]
    public async Task A_name_that_cannot_be_a_username_is_pointed_out_too(string typed, string remark) =>
        Assert.Equal(remark, string.Concat((await Compose(AsAda, typed)).Is(200).Texts(".unreached p")));

    [Fact]
    public async Task A_message_for_later_asks_first_about_whom_it_would_miss()
    {
        var path = $"/chats/{General}/later?handler=schedule";

        (await AsAda.Post(path, ("content", "@oncall @gael @nobody"), ("when", "1h")))
            .Is(428, "Mei is not in the chat. @nobody would notify nobody.");
        (await AsAda.Post(path, ("content", "@gael @here"), ("when", "1h"))).Is(303);
    }

    [Fact]
    public async Task A_team_can_be_invited()
    {
        (await Compose(AsAda, "/invite @OnCall")).Is(200, "are in this group");

        Assert.NotNull(await Row(Mei));
    }

    [Fact]
    public async Task An_edit_notifies_a_team_that_it_adds_and_nobody_who_has_joined_since()
    {
        await Compose(AsAda, "help");
        await Edit(await LastMessage(), "help @oncall");
        await Get<Members>().Join(Mei, General);
        await Edit(await LastMessage(), "help, @oncall");
        Assert.Equal((true, false), ((await Row(Gael)).Mentioned, (await Row(Mei)).Mentioned));

        await Edit(await LastMessage(), "solved");
        Assert.False((await Row(Gael)).Mentioned);
    }

    [Fact]
    public async Task To_a_guest_a_team_is_like_a_name_that_nobody_has()
    {
        var guest = await Node.AddPerson("guest", guest: true);
        await Get<Members>().Add(Ada, General, [guest]);
        var asGuest = await Node.ClientOf(guest);

        foreach (var name in (string[])["@oncall", "@mei", "@nobody"])
        {
            var sent = await Compose(asGuest, name);
            Assert.Equal([$"{name} notified nobody: no one in this chat has that username."], sent.Texts(".aside p"));
            Assert.Empty(sent.Texts(".mention"));
        }
        Assert.False((await Row(Gael)).Mentioned);
        Assert.Empty((await asGuest.Get($"/chats/{General}/suggestions?q=@onc")).Texts("li"));
        Assert.Empty((await asGuest.Get($"/chats/{General}/messages/{(await SendMessage("@oncall")).Id}/outsiders")).Texts(".aside"));
    }

    [Fact]
    public async Task A_team_is_suggested() =>
        Assert.Equal("@oncall", (await AsGael.Get($"/chats/{General}/suggestions?q=@onc")).Attribute("li", "data-text"));

    [Fact]
    public async Task Members_change_teams_only_while_an_admin_allows_it()
    {
        (await AsGael.Post("/teams", ("name", "design"))).Is(403, "Only admins");
        await AsAda.Post("/admin/site?handler=teams", ("on", true));

        Assert.Equal("/teams/design", (await AsGael.Post("/teams", ("name", "@Design"))).Header("Location"));
        await AsGael.Post("/teams/design?handler=add", ("member", "mei"), ("member", "ada"));
        await AsGael.Post("/teams/design?handler=remove", ("id", Ada.Id));

        Assert.Equal(["Mei"], (await AsAda.Get("/teams/design")).Texts("#team-members bdi"));
        Assert.Contains("Gaël added Mei to the team @design", (await AsAda.Get("/admin/record")).Html.Body.TextContent);
    }

    [Fact]
    public async Task A_person_and_a_team_cannot_have_one_name()
    {
        (await AsAda.Post("/teams", ("name", "Gael"))).Is(409, "someone's username");
        (await AsAda.Post("/teams", ("name", "all"))).Is(400, "whole group");
        (await AsGael.Post("/settings?handler=username", ("username", "OnCall"))).Is(409, "taken");
        Assert.Null(await Get<Database>().InTransaction(transaction => People.Add(transaction, new("ONCALL", "Thief", null))));
    }

    [Fact]
    public async Task An_unknown_member_leaves_the_team_as_it_was()
    {
        (await AsAda.Api("PUT", "/teams/oncall", new { members = new[] { "ada", "nobody" } })).Is(404, "nobody");

        Assert.Equal("""{"teams":[{"name":"oncall","members":["gael","mei"]}]}""", (await AsGael.Api("GET", "/teams")).Text);
    }
}
