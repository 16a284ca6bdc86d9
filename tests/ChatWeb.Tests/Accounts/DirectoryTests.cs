using ChatWeb.Core.Erasure;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Accounts;

public class DirectoryTests : SiteTest
{
    [Fact]
    public async Task The_directory_shows_and_filters_by_titles_and_teams()
    {
        await Get<ProfileEditor>().SetTitleAndZone(Gael.Id, "Chef de cuisine", "Asia/Tokyo");
        await Get<TeamEditor>().Replace(Ada, "oncall", [Mei]);
        await AddBot();

        var page = await AsAda.Get("/people");

        Assert.Equal(["Ada", "Gaël", "Mei"], page.Texts(".directory .name"));
        Assert.Equal(["Chef de cuisine", "@oncall"], page.Texts(".directory .line > *"));
        Assert.Single(page.Texts($"#person-{Gael.Id} .local-time"));
        Assert.Equal(["Gaël"], await Names(AsAda, "?q=CUISINE"));
        Assert.Equal(["Mei"], await Names(AsAda, "?q=@oncall"));
    }

    [Fact]
    public async Task A_guest_sees_only_their_own_people_and_no_teams()
    {
        var guest = await Node.AddPerson("noor", "Noor", guest: true);
        await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Client", [guest]);
        await Get<TeamEditor>().Replace(Ada, "oncall", [Gael]);
        var asGuest = await Node.ClientOf(guest);

        Assert.Equal(["Gaël", "Noor"], await Names(asGuest));
        Assert.Empty(await Names(asGuest, "?q=oncall"));
        Assert.DoesNotContain("oncall", (await asGuest.Get("/people")).Text + (await asGuest.Get($"/people/{Gael.Id}")).Text);
        Assert.Equal((await asGuest.Get("/people/999999")).Is(404).Text, (await asGuest.Get($"/people/{Mei.Id}")).Is(404, "has left").Text);
    }

    [Fact]
    public async Task Presence_shows_in_lists_and_cards_on_every_node_until_its_person_hides_it()
    {
        var asAda = await (await StartNode()).ClientOf(Ada);
        string[] paths = ["/people", $"/people/{Gael.Id}", $"/chats/{General}/details"];
        async Task<int> Dots() => (await Task.WhenAll(paths.Select(path => asAda.Get(path)))).Sum(page => page.Texts(".present").Length);
        using var stream = await AsGael.Listen();
        await Wait.Until(async () => await Dots() == 3);
        Assert.Equal(["Gaël"], await Names(asAda, "?online=1"));

        (await AsGael.Post("/settings/profile?handler=presence", ("hide", true))).Is(303);
        await Wait.Until(async () => await Dots() == 0);
        using var another = await AsGael.Listen();
        await another.Until("ready");

        Assert.Empty(await Names(AsAda, "?online=1"));
    }

    [Fact]
    public async Task The_card_of_someone_who_has_left_or_was_erased_says_so()
    {
        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: true);
        await Get<PersonEraser>().Erase(Ada, Mei.Id, withMessages: false);

        (await AsAda.Get($"/people/{Gael.Id}")).Is(200, "This person has left");
        (await AsAda.Get($"/people/{Mei.Id}")).Is(200, "their account was erased");
        Assert.Equal(["Ada"], await Names(AsAda));
    }

    private static async Task<string[]> Names(Client client, string query = "") =>
        (await client.Get($"/people{query}")).Texts(".directory .name");
}
