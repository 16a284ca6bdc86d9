using System.Text.RegularExpressions;
using ChatWeb.Core.Emojis;

namespace ChatWeb.BrowserTests.Reading;

public class ScreenReaderTests : BrowserTest
{
    [Fact]
    public async Task A_mention_in_a_closed_thread_and_a_custom_emoji_are_announced()
    {
        await Get<CustomEmojis>().Add(Ada, "shipit", Samples.Png());
        var root = await SendMessage("root", from: Gael);
        var gael = await Open(Gael);
        await gael.IsLive();

        await Reply(root, "not for you");
        await Reply(root, "@gael look");
        await Expect(gael["#announcer"]).ToHaveTextAsync("Ada, in a thread: @Gaël look.");
        await SendMessage(":shipit:");
        await Expect(gael["#announcer"]).ToContainTextAsync("Ada: :shipit:.");
    }

    [Fact]
    public async Task Ones_own_reaction_is_pressed_and_the_picker_does_not_take_it_back()
    {
        var message = await SendMessage("hello");
        await Get<MessageReactions>().React(Ada, General, message.Id, "🎉", on: true);
        await Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: true);
        var gael = await Open(Gael);
        await Expect(gael[".reaction[aria-pressed=true]"]).ToHaveTextAsync("👍 1");

        await gael.Act("hello", "Add a reaction");
        var ended = gael.RequestEnds("/reactions");
        await gael["#picker [value='👍']"].First.ClickAsync();
        await ended;

        Assert.Equal(2, (await LastMessage()).Reactions.Length);
        await Expect(gael[".reaction[aria-pressed=false]"]).ToHaveTextAsync("🎉 1");
    }

    [Fact]
    public async Task Starting_a_reply_says_to_whom()
    {
        await SendMessage("hello");
        var gael = await Open(Gael);

        await gael.Act("hello", "Reply");

        await Expect(gael.Composer).ToBeFocusedAsync();
        await Expect(gael.Composer).ToHaveAccessibleDescriptionAsync(new Regex("Replying to Ada"));
    }
}
