namespace ChatWeb.Tests.Chats;

public class ChatTests() : SiteTest("--Limits:MembersPerChat=3")
{
    [Fact]
    public async Task Anyone_finds_and_joins_an_open_group_but_not_a_private_one()
    {
        var secret = await NewChat("Secret", ChatKind.Private);
        await SendMessage("history");

        Assert.Equal(["General"], (await AsMei.Get("/chats/browse")).Texts(".items bdi"));
        (await AsMei.Post("/chats/browse", ("id", secret))).Is(404);
        (await AsMei.Post("/chats/browse", ("id", General))).Is(303);

        var page = await AsMei.Get($"/chats/{General}");
        Assert.Equal(["history"], page.Messages);
        Assert.Empty(page.Texts(".count"));
    }

    [Fact]
    public async Task There_is_one_direct_chat_for_each_set_of_people()
    {
        var chats = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(i => i % 2 == 0 ? Get<ChatCreator>()
                .GetOrCreateDirect(Ada, [Gael]) : Get<ChatCreator>().GetOrCreateDirect(Gael, [Ada, Gael])));

        Assert.Single(chats.Distinct());
        Assert.NotEqual(chats[0], await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael, Mei]));
        (await AsAda.Post($"/chats/{chats[0]}/details?handler=add", ("member", "mei"))).Is(400);
        Assert.Equal(["Ada, Mei", "Ada", "General"], (await AsGael.Get("/inbox")).Texts(".title"));
    }

    [Fact]
    public async Task A_group_past_its_member_limit_is_refused_with_the_limit()
    {
        await Node.AddPerson("noor");
        (await AsAda.Api("PUT", $"/chats/{General}/members/mei")).Is(204);

        (await AsAda.Api("PUT", $"/chats/{General}/members/noor")).Is(413, "at most 3 members");
    }

    [Fact]
    public async Task A_bad_name_is_explained_and_the_form_keeps_what_was_chosen()
    {
        var page = (await AsAda.Post("/chats/new", ("kind", "Open"), ("name", new string('n', 81)), ("member", "mei")))
            .Is(400, "at most 80 characters");

        Assert.Equal(new string('n', 81), page.Attribute("[name=name]", "value"));
        Assert.Equal("mei", page.Attribute("[name=member][checked]", "value"));
        (await AsAda.Post("/settings?handler=rename", ("name", "a\0b"))).Is(400, "NUL");
    }

    [Fact]
    public async Task A_late_read_mark_never_moves_back_or_past_the_head()
    {
        var messages = await SendMany(3);

        await AsGael.Post($"/chats/{General}/read?through={Stamp.Last}");
        await AsGael.Post($"/chats/{General}/read?through={messages[0].Created}");
        await SendMessage("new");

        Assert.Equal(["1"], (await AsGael.Get("/inbox")).Texts(".count"));
    }
}
