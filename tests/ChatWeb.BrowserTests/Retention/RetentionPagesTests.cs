using ChatWeb.Core.Moderation;

namespace ChatWeb.BrowserTests.Retention;

public class RetentionPagesTests : BrowserTest
{
    [Theory]
    [MemberData(nameof(Inspector.Views), MemberType = typeof(Inspector))]
    [Trait("Category", "Slow")]
    public async Task No_page_of_retention_privacy_or_moderation_has_an_axe_violation_or_scrolls_sideways(ColorScheme scheme, int width, string language)
    {
        var (rude, archived) = (await SendMessage(string.Join('\n', Numbered(1, 40)), from: Gael), await NewChat("Old"));
        await Get<Reports>().Add(Ada.Id, General, rude.Id, "Far too long");
        await Edit(rude, "short");
        await Task.WhenAll((await SendMany(2, from: Gael)).Select(Delete));
        await Get<GroupSettings>().SetArchived(Ada, archived, on: true);
        await Get<Holds>().SetOnPerson(Ada, Mei.Id, on: true);
        await Get<Blocks>().Block(Ada.Id, Mei);
        await AgeBy(days: 2);
        var ada = await Open(Ada, options: Inspector.Screen(scheme, width, language));
        var inspector = new Inspector(ada, Network.Url, scheme, Node);

        await inspector.Check("deleted-run", ".gone");
        await ada.Act("short", "Report");
        await inspector.Check("report", "#dialog[open] h2");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada["a.author"].First.ClickAsync();
        await ada.Button("More for this person").ClickAsync();
        await inspector.Check("card-menu", "#card-menu:popover-open");
        string[] paths =
        [
            "/settings/privacy", "/admin/reports", $"/admin/people/{Gael.Id}/messages", $"/admin/people/{Gael.Id}/data",
            $"/admin/groups/{archived}", $"/chats/{General}/retention", "/admin/retention",
        ];
        foreach (var path in paths)
            await inspector.Current(path[1..].Replace('/', '-'), path);
        await ada.Field("Messages").FillAsync("1");
        await ada.Button("Review changes").ClickAsync();
        await inspector.Check("retention-question", ".consequences");

        inspector.FoundNothing();
    }

    [Fact]
    public async Task On_a_slow_line_a_double_click_applies_a_rule_once()
    {
        var ada = await Open(Ada, $"/chats/{General}/retention");
        await ada["[value=days]"].CheckAsync();
        await ada.Field("Days").FillAsync("30");
        await ada.Button("Review the change").ClickAsync();

        using (var slow = Network.InjectOnce(FaultKind.HoldResponse, "POST .*handler=apply"))
        {
            await ada.Button("Apply").DblClickAsync();
            await slow.Triggered;
        }

        await Expect(ada["#retention"]).ToContainTextAsync("Saved.");
        Assert.Single((await AsAda.Get($"/chats/{General}")).Texts(".event"));
    }
}
