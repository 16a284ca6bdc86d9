namespace ChatWeb.Tests.Messages;

public class GroupLinkTests : SiteTest
{
    [Fact]
    public async Task A_name_links_to_its_open_group_even_after_a_rename_and_an_edit()
    {
        var release = await NewChat("Reléase 2.4");
        await NewChat("123");
        var message = await SendMessage("In #Release-2.4. Not `#general`, #123, a#general, #nowhere or https://a.example/#general");

        await Get<GroupSettings>().Rename(Ada, release, "Shipped");
        await Edit(message, $"{message.Content} but #general");

        var page = await AsGael.Get($"/chats/{General}");
        Assert.Equal(
            [("#Release-2.4", $"/chats/{release}"), ("#general", $"/chats/{General}")],
            page.Html.QuerySelectorAll(".mention").Select(link => (link.TextContent, link.GetAttribute("href"))));
    }

    [Fact]
    public async Task Neither_a_link_nor_a_suggestion_tells_of_a_private_group_or_to_a_guest_of_any_other()
    {
        await NewChat("Plans secret", ChatKind.Private);
        await NewChat("Plans open");
        var kim = await Node.AddPerson("kim", guest: true);
        await Get<Members>().Add(Ada, General, [kim]);

        await SendMessage("#plans-secret #plans-open");
        await SendMessage("#plans-open #general", from: kim);

        Assert.Equal(["#plans-open", "#general"], (await AsAda.Get($"/chats/{General}")).Texts(".mention"));
        Assert.Equal(["#plans-open"], (await AsAda.Get($"/chats/{General}/suggestions?q=%23pla")).Texts("small"));
        Assert.Empty((await (await Node.ClientOf(kim)).Get($"/chats/{General}/suggestions?q=%23pla")).Texts("li"));
    }
}
