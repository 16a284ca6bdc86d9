using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Chats;

public class ChatListLayoutTests : SiteTest
{
    private ChatListLayouts Layouts => Get<ChatListLayouts>();

    [Fact]
    public async Task Sections_stand_between_the_favourites_and_the_rest_in_the_order_chosen()
    {
        var (work, play, loved) = (await NewChat("Work"), await NewChat("Play"), await NewChat("Loved"));
        Assert.Equal(["Loved", "Play", "Work", "General"], await Listed(AsAda));

        await Change("add", ("name", "Weekdays"), ("chat", work));
        await Change("add", ("name", "Evenings"), ("chat", play));
        await Change("reorder", ("id", await SectionId("Evenings")), ("index", 0));
        await Get<ChatListPreferences>().SetFavourite(Ada.Id, loved, on: true);

        Assert.Equal(["Favourites", "Loved", "Evenings", "Play", "Weekdays", "Work", "Chats", "General"], await Listed(AsAda));
        Assert.Equal(["Loved", "Play", "Work", "General"], await Listed(AsGael));
    }

    [Fact]
    public async Task A_moved_favourite_leaves_the_top_and_a_deleted_section_gives_its_chats_back()
    {
        await Get<ChatListPreferences>().SetFavourite(Ada.Id, General, on: true);
        await Change("add", ("name", "Work"));

        (await AsAda.Post($"/chats/{General}/listing?handler=move", ("section", await SectionId("Work")))).Is(303);
        Assert.Equal(["Favourites", "Work", "General", "Chats"], await Listed(AsAda));
        await Change("delete", ("id", await SectionId("Work")));

        Assert.Equal(["General"], await Listed(AsAda));
    }

    [Fact]
    public async Task By_name_the_order_ignores_case_and_accents_and_counts_numbers()
    {
        foreach (var name in new[] { "Zoo 9", "Zoo 10", "école", "Apple" })
            await NewChat(name);

        await Change("look", ("byName", true));

        Assert.Equal(["Apple", "école", "General", "Zoo 9", "Zoo 10"], await Listed(AsAda));
    }

    [Fact]
    public async Task A_folded_section_counts_what_is_unread_and_not_muted()
    {
        var muted = await NewChat("Muted");
        await Layouts.Add(Ada.Id, "Work", General);
        await Layouts.Move(Ada.Id, muted, await SectionId("Work"));
        await AsAda.Post($"/chats/{muted}/listing?handler=mute", ("on", true));
        await SendMany(3, from: Gael);
        await SendMessage("noise", muted, Gael);

        (await AsAda.Post("/inbox/fold", ("key", await SectionId("Work")), ("on", true))).Is(303);

        Assert.Equal(["3"], (await AsAda.Get("/inbox")).Texts(".folded .total"));
    }

    [Fact]
    public async Task A_section_needs_a_name_of_its_own_and_is_only_its_persons()
    {
        await Change("add", ("name", "Work"));

        Assert.Equal("wörk", (await AsAda.Post("/inbox/settings?handler=add", ("name", "wörk")))
            .Is(409, "already have a section").Attribute("form[action$=add] [name=name]", "value"));
        (await AsAda.Post("/inbox/settings?handler=add", ("name", "Favourites"))).Is(409);
        (await AsAda.Post("/inbox/settings?handler=add", ("name", " "))).Is(400);
        (await AsGael.Post($"/chats/{General}/listing?handler=move", ("section", await SectionId("Work")))).Is(404, "no such section");
        await AsGael.Post("/inbox/settings?handler=delete", ("id", await SectionId("Work")));
        Assert.Single((await Layouts.Of(Ada.Id)).Sections);
    }

    [Fact]
    public async Task A_page_refuses_the_name_of_an_open_group()
    {
        (await AsGael.Post("/chats/new", ("kind", "Open"), ("name", "GÉNÉRAL"))).Is(409, "an open group named 'General' already");
        (await AsAda.Post($"/chats/{await NewChat("Other")}/details?handler=rename", ("name", "general"))).Is(409);
        (await AsGael.Post("/chats/new", ("kind", "Private"), ("name", "General"))).Is(303);
    }

    [Fact]
    public async Task Open_groups_of_one_name_get_a_number_that_only_pages_show()
    {
        var second = await NewChat("General");

        var listed = (await AsAda.Api("GET", "/chats")).Json.GetProperty("groupChats").EnumerateArray();
        Assert.Equal(["General", "General"], listed.Select(chat => chat.GetProperty("name").GetString()));
        Assert.Equal(["General (2)", "General"], await Listed(AsAda));
        Assert.Equal(["General", "General (2)"], (await AsMei.Get("/chats/browse")).Texts(".items bdi"));
        await SendMessage("see #general-2");
        Assert.Equal($"/chats/{second}", (await AsAda.Get($"/chats/{General}")).Attribute(".mention.group", "href"));
    }

    [Fact]
    public async Task A_group_has_an_emoji_or_a_picture()
    {
        var details = $"/chats/{General}/details";
        (await AsAda.Post($"{details}?handler=emoji", ("emoji", "not one"))).Is(400, "Give one emoji");
        (await AsAda.Post($"{details}?handler=emoji", ("emoji", ":rocket:"))).Is(303);
        Assert.Equal("🚀", (await AsGael.Get("/inbox")).Attribute(".row .avatar", "data-label"));

        (await AsAda.PostFile($"{details}?handler=picture", Samples.Png())).Is(303);
        var picture = (await AsGael.Get($"/chats/{General}")).Is(200, "changed the icon").Attribute(".heading img", "src");
        Assert.Equal("image/webp", (await AsMei.Get(picture)).Is(200).Header("Content-Type"));

        await AsAda.Post($"{details}?handler=emoji");
        (await AsGael.Get(picture)).Is(404);
    }

    private static async Task<string[]> Listed(Client client) => (await client.Get("/inbox")).Texts(".part-heading bdi, .title");

    private async Task Change(string handler, params (string, object)[] fields) =>
        (await AsAda.Post($"/inbox/settings?handler={handler}", fields)).Is(303);

    private async Task<long> SectionId(string name) => (await Layouts.Of(Ada.Id)).Sections.Single(each => each.Name == name).Id;
}
