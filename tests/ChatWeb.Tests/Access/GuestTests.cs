namespace ChatWeb.Tests.Access;

public class GuestTests : SiteTest
{
    private Person guest;
    private Client asGuest;
    private ChatId project;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        guest = await Node.AddPerson("kim", "Kim", guest: true);
        project = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Project", [guest]);
        asGuest = await Node.ClientOf(guest);
    }

    [Fact]
    public async Task A_guest_is_listed_only_their_chats_and_the_people_in_them()
    {
        await SendMessage("findable");
        await SendMessage("findable too", project);

        Assert.Equal(["Project"], (await asGuest.Get("/inbox")).Texts(".title"));
        Assert.Empty((await asGuest.Get("/chats/browse")).Texts(".items li"));
        Assert.Equal(["Ada"], (await asGuest.Get("/chats/new")).Texts("#candidates bdi"));
        Assert.Equal(["Ada", "Kim"], (await asGuest.Get($"/chats/{project}/suggestions")).Texts("bdi"));
        Assert.Empty((await asGuest.Get($"/chats/{project}/details")).Texts("#candidates, [name=bot], [name=name]"));
        Assert.Single((await asGuest.Get("/search?q=findable")).Texts("mark"));
        Assert.DoesNotContain("General", (await asGuest.Get($"/search?chat={General}")).Text);
    }

    [Fact]
    public async Task A_stranger_gets_a_guest_the_same_answers_as_a_username_that_nobody_has()
    {
        async Task<string[]> Answers(string username)
        {
            TestResponse[] answers =
            [
                await asGuest.Post("/chats/new", ("kind", "Direct"), ("member", username)),
                await asGuest.Post($"/chats/{project}/details?handler=add", ("member", username)),
                await asGuest.Api("POST", "/chats", new { name = "Mine", members = new[] { username } }),
                await asGuest.Api("PUT", $"/chats/{project}/members/{username}"),
                await asGuest.Api("DELETE", $"/chats/{project}/members/{username}"),
                await asGuest.Post($"/chats/{project}/messages", ("content", $"@{username}"), ("interactive", 1)),
            ];
            return [.. answers.Select(
                response => $"{response.Status} {response.Header("Location")?.Split('/')[^1]} {response.Text.Contains("Nobody has")}")];
        }

        Assert.Equal(await Answers("nobody"), await Answers("mei"));
        (await asGuest.Post("/chats/new", ("kind", "Direct"), ("member", "ada"))).Is(303);
    }

    [Fact]
    public async Task A_guest_gets_few_tries_at_learning_which_usernames_are_taken()
    {
        var (invite, stranger) =
            (await Get<AccountLinks>().Invite(Ada, new(IsSingleUse: true, IsForGuest: true, [project.Value])), new Client(Node.Url));

        foreach (var (client, path) in new[] { (asGuest, "/settings?handler=username"), (stranger, $"/welcome/{invite}") })
        {
            for (var tries = 0; tries < Usernames.MaxGuestAttemptsPerDay; tries++)
                (await client.Post(path, ("username", "mei"), ("password", Node.Password))).Is(409);
            (await client.Post(path, ("username", "mei"), ("password", Node.Password))).Is(429, "5 usernames a day");
        }
    }

    [Fact]
    public async Task A_guest_does_not_manage_a_group_that_all_members_manage()
    {
        (await asGuest.Post($"/chats/{project}/details?handler=rename", ("name", "Mine"))).Is(403, "managers");
        (await asGuest.Api("DELETE", $"/chats/{project}/members/ada")).Is(403);
        (await AsAda.Post($"/chats/{project}/details?handler=promote", ("id", guest.Id))).Is(400, "A guest");

        (await asGuest.Api("DELETE", $"/chats/{project}/members/kim")).Is(204);
        Assert.Empty((await asGuest.Get("/chats/new")).Texts("#candidates bdi"));
    }

    [Fact]
    public async Task A_member_who_is_made_a_guest_loses_their_powers_at_once_on_another_node()
    {
        var (chat, elsewhere) =
            (await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Open, "His", [], hasManagers: true), AsGael.At((await StartNode()).Url));
        Assert.Contains("Mei", (await elsewhere.Get("/chats/new")).Texts("#candidates bdi"));
        using var stream = await elsewhere.Listen();
        await stream.Until("ready");

        (await AsAda.Post($"/admin/people/{Gael.Id}?handler=role", ("role", "Guest"))).Is(303);

        await stream.Rest();
        Assert.Equal(["Ada"], (await elsewhere.Get("/chats/new")).Texts("#candidates bdi"));
        (await elsewhere.Post($"/chats/{chat}/details?handler=archive", ("on", true))).Is(403);
        (await AsAda.Get("/admin/groups")).Is(200, "No manager");
    }
}
