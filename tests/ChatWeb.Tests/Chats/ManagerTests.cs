using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Chats;

public class ManagerTests : SiteTest
{
    [Fact]
    public async Task A_newcomer_cannot_take_over_a_group_that_was_started_on_the_page()
    {
        var chat = (await AsGael.Post("/chats/new", ("kind", "Open"), ("name", "His"))).Header("Location").Split('/')[^1];
        await AsMei.Post("/chats/browse", ("id", chat));

        (await AsMei.Api("DELETE", $"/chats/{chat}/members/gael")).Is(403, "managers");
        (await Do(AsMei, chat, "archive", ("on", true))).Is(403, "managers");
        (await Do(AsGael, chat, "demote", ("id", Gael.Id))).Is(409, "only manager");

        (await Do(AsGael, chat, "promote", ("id", Mei.Id))).Is(303);
        (await Do(AsMei, chat, "demote", ("id", Gael.Id))).Is(303);
        (await Do(AsGael, chat, "rename", ("name", "Mine"))).Is(403);
        (await Do(AsMei, chat, "share")).Is(303);
        (await Do(AsGael, chat, "rename", ("name", "Ours"))).Is(303);
    }

    [Fact]
    public async Task In_a_group_made_through_the_API_every_member_can_do_what_they_could()
    {
        var chat = (await AsAda.Api("POST", "/chats", new { name = "Team", members = new[] { "gael" } })).Json.GetProperty("id");

        (await Do(AsGael, chat, "rename", ("name", "Crew"))).Is(303);
        (await Do(AsGael, chat, "webhook", ("bot", "Builds"))).Is(200);
        (await AsGael.Api("PUT", $"/chats/{chat}/members/mei")).Is(204);
        (await AsMei.Api("DELETE", $"/chats/{chat}/members/ada")).Is(204);
        (await Do(AsMei, chat, "readOnly", ("on", true))).Is(409, "Give it a manager first");
    }

    [Fact]
    public async Task In_a_read_only_group_others_react_and_delete_but_neither_send_nor_edit()
    {
        var (chat, his) = (General, await SendMessage("mine", from: Gael));
        await Get<Managers>().Add(Ada, chat, Ada.Id);
        var webhook = await Get<IncomingWebhooks>().Create(Ada, chat, "News");
        await AsGael.Get($"/chats/{chat}");

        (await Do(AsAda, chat, "readOnly", ("on", true))).Is(303);

        Assert.Equal(
            "typed", (await AsGael.Post($"/chats/{chat}/messages", ("content", "typed"))).Is(403, "Only managers").Texts("textarea")[0]);
        (await AsGael.Api("POST", $"/chats/{chat}/messages", new { content = "@all", replyTo = his.Id.Value })).Is(403);
        (await AsGael.Api("PATCH", $"/chats/{chat}/messages/{his.Id}", new { content = "edited" })).Is(403);
        (await AsGael.Api("PUT", $"/chats/{chat}/messages/{his.Id}/reactions/:tada:")).Is(204);
        (await AsGael.Api("DELETE", $"/chats/{chat}/messages/{his.Id}")).Is(204);
        (await AsAda.Api("POST", $"/chats/{chat}/messages", new { content = "notice" })).Is(201);
        (await AsMei.Post($"/hooks/{webhook}", ("payload", """{"text":"posted"}"""))).Is(200);
        Assert.Single((await AsGael.Get($"/chats/{chat}")).Texts(".chat.shut"));
        Assert.Empty((await AsAda.Get($"/chats/{chat}")).Texts(".chat.shut"));
    }

    [Fact]
    public async Task An_open_group_that_all_manage_is_closed_only_through_an_admin_and_can_then_not_be_joined()
    {
        (await Do(AsGael, General, "private")).Is(403, "only an admin");
        (await Do(AsGael, General, "promote", ("id", Gael.Id))).Is(403, "only an admin");

        (await Do(AsAda, General, "promote", ("id", Gael.Id))).Is(303);
        (await Do(AsGael, General, "private")).Is(303);

        Assert.Empty((await AsMei.Get("/chats/browse")).Texts(".items li"));
        (await AsMei.Post("/chats/browse", ("id", General))).Is(404);
    }

    [Fact]
    public async Task The_last_member_of_a_private_group_is_warned_and_leaving_archives_it()
    {
        var chat = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Small", [Ada, Mei], hasManagers: true);
        await Get<Deactivation>().Set(Ada, Mei.Id, deactivated: true);
        (await AsGael.Get($"/chats/{chat}/details")).Is(200, "You are its only manager");
        await Do(AsGael, chat, "leave");
        Assert.False((await Get<ChatDirectory>().Get(chat)).Archived);

        (await AsAda.Get($"/chats/{chat}/details")).Is(200, "You are its last member");
        await Do(AsAda, chat, "leave");
        await Do(AsAda, General, "leave");
        await Do(AsGael, General, "leave");

        Assert.Equal([false, true], (await Get<ChatDirectory>().Summaries()).Select(group => group.Archived));
    }

    [Fact]
    public async Task An_admin_gives_a_group_a_manager_without_getting_into_it()
    {
        var chat = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Orphan", [Mei], hasManagers: true);
        await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        await Do(AsGael, chat, "leave");
        Assert.Equal(["General", "Orphan"], (await AsAda.Get("/admin/groups")).Texts(".items a"));

        (await AsAda.Post($"/admin/groups/{chat}?handler=appoint", ("id", Ada.Id))).Is(400, "Only a member");
        (await AsAda.Post($"/admin/groups/{chat}?handler=appoint", ("id", Mei.Id))).Is(303);

        (await AsMei.Get($"/chats/{chat}")).Is(200, "<bdi>Ada</bdi> made <bdi>Mei</bdi> a manager");
        (await Do(AsMei, chat, "rename", ("name", "Adopted"))).Is(303);
        (await AsAda.Get($"/chats/{chat}")).Is(404);
    }

    private static Task<TestResponse> Do(Client client, object chat, string handler, params (string, object)[] fields) =>
        client.Post($"/chats/{chat}/details?handler={handler}", fields);
}
