namespace ChatWeb.BrowserTests.Navigation;

/// <summary>Lists of people and groups, which the server filters and pages.</summary>
public class ListTests : BrowserTest
{
    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        for (var number = 10; number < 70; number++)
            await Node.AddPerson($"p{number}", $"Person {number}");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_picker_keeps_its_choices_across_searches_and_pages(bool hasScript)
    {
        var ada = await Open(Ada, "/chats/new", new() { JavaScriptEnabled = hasScript });
        await ada.Page.GetByLabel("Private group").CheckAsync();
        await ada.Field("Name").FillAsync("Plans");

        await ada.Button("Next").ClickAsync();
        await ada.Page.GetByLabel("@p40").CheckAsync();
        foreach (var (input, username, shown) in new[] { ("GAEL", "@gael", 2), ("69 pers", "@p69", 3) })
        {
            await ada.Field("Find people").FillAsync(input);
            await ada.Field("Find people").PressAsync("Enter");
            await Expect(ada["#candidates label"]).ToHaveCountAsync(shown);
            await ada.Page.GetByLabel(username).CheckAsync();
        }
        await ada.Button("Start chat").ClickAsync();
        await ada.Link("Chat details").ClickAsync();

        await Expect(ada.Heading).ToHaveTextAsync("Plans");
        await Expect(ada["[aria-label=Members] .name"]).ToHaveTextAsync(["Ada", "Gaël", "Person 40", "Person 69"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_admin_pages_and_filters_people_and_acts_on_one_without_losing_the_filter(bool hasScript)
    {
        var ada = await Open(Ada, "/admin/people", new() { JavaScriptEnabled = hasScript });
        await ada.Link("Next").ClickAsync();
        await Expect(ada[".pager small"]).ToHaveTextAsync("26–50 of 63");

        await ada.Field("Filter people").FillAsync("p42");
        await ada.Field("Filter people").PressAsync("Enter");
        await Expect(ada["#people-list li > span > bdi"]).ToHaveTextAsync(["Person 42"]);
        await ada.Button("Manage Person 42").ClickAsync();
        await ada.Confirm("Deactivate Person 42", "Deactivate");

        await Expect(ada["#people-list li small"]).ToContainTextAsync(["@p42", "Deactivated"]);
    }

    [Fact]
    public async Task Someone_unticked_on_another_page_keeps_the_focus()
    {
        var ada = await Open(Ada, "/chats/new");
        await ada.Page.GetByLabel("@gael").CheckAsync();
        await ada.Button("Next").ClickAsync();
        await Expect(ada[".pager small"]).ToHaveTextAsync("26–50 of 62");
        await ada["#candidates"].EvaluateAsync("list => list.setAttribute('data-stale', '')");

        await ada.Page.GetByLabel("@gael").PressAsync("Space");

        await Expect(ada["[data-stale]"]).ToHaveCountAsync(0);
        await Expect(ada.Page.GetByLabel("@gael")).ToBeFocusedAsync();
        await Expect(ada.Page.GetByLabel("@gael")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task Open_groups_are_filtered_as_one_types()
    {
        await NewChat("Café");
        var mei = await Open(Mei, "/chats/browse");

        await mei.Field("Filter groups").PressSequentiallyAsync("cafe");

        await Expect(mei["#groups bdi"]).ToHaveTextAsync(["Café"]);
        await Expect(mei.Field("Filter groups")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_phone_breaks_no_name_in_the_middle()
    {
        await Node.AddPerson("a.featherstonehaugh", "Alexandria Featherstonehaugh");

        var ada = await Open(Ada, "/admin/people?q=feather", Phone);

        Assert.Equal(1, await ada["#people-list li > span > bdi"].EvaluateAsync<int>("name => name.getClientRects().length"));
    }
}
