using ChatWeb.Core.Calls;
using ChatWeb.Core.Previews;

namespace ChatWeb.Tests.Writing;

public class CallTests : SiteTest
{
    [Fact]
    public async Task Each_call_is_a_card_for_a_new_room_whose_link_gets_no_preview()
    {
        await Get<SiteSettings>().ShowPreviews(Ada, on: true);
        await AsAda.Post("/admin/site?handler=calls", ("pattern", "http://127.0.0.1:9/{room}#config.muted=true"));

        await AsGael.Post($"/chats/{General}/call");
        await AsGael.Post($"/chats/{General}/call");

        var rooms = (await AsAda.Get($"/chats/{General}")).Html.QuerySelectorAll(".call a")
            .Select(link => link.GetAttribute("href")).ToList();
        Assert.All(rooms, url => Assert.Matches("^http://127.0.0.1:9/[a-z0-9]{25}#config.muted=true$", url));
        Assert.Equal(2, rooms.Distinct().Count());
        Assert.Empty(await Get<LinkPreviews>().Untried(await LastMessage()));
    }

    [Fact]
    public async Task A_cached_chat_has_the_button_only_while_there_is_a_url()
    {
        async Task<int> Buttons() => (await AsGael.Get($"/chats/{General}")).Texts(".has-calls").Length;
        Assert.Equal(0, await Buttons());

        await Get<CallLinks>().SetPattern(Ada, "https://meet.example/{room}");
        Assert.Equal(1, await Buttons());

        await Get<CallLinks>().SetPattern(Ada, "");
        Assert.Equal(0, await Buttons());
        (await AsGael.Post($"/chats/{General}/call")).Is(409, "Calls are off");
    }

    [Theory]
    [InlineData("https://meet.example/standup")]
    [InlineData("javascript:alert('{room}')")]
    [InlineData("https://meet.example/{room} @all")]
    public async Task A_pattern_must_be_one_web_url_with_a_room(string pattern) =>
        (await AsAda.Post("/admin/site?handler=calls", ("pattern", pattern))).Is(400, "where the room's name goes");
}
