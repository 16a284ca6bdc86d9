namespace ChatWeb.BrowserTests.Writing;

/// <summary>Emoji, groups and people are found by typing.</summary>
public class PickingTests : BrowserTest
{
    [Fact]
    public async Task A_colon_and_a_hash_complete_but_a_smiley_or_a_time_is_sent_as_typed()
    {
        await NewChat("Release 2.4");
        var ada = await Open(Ada);

        await ada.Composer.PressSequentiallyAsync("see #rel");
        await ada.Composer.PressAsync("Tab");
        await Expect(ada.Composer).ToHaveValueAsync("see #release-2.4 ");
        await ada.Composer.PressSequentiallyAsync(":rocke");
        await ada.Composer.PressAsync("Enter");
        await Expect(ada.Composer).ToHaveValueAsync("see #release-2.4 🚀 ");
        await ada.Composer.PressAsync("Enter");
        foreach (var text in new[] { "ha :D", "at 10:30", "bug #1", "#nowhere" })
        {
            await ada.Say(text);
            await Expect(ada.Messages.Last).ToHaveTextAsync(text);
        }

        await ada.Link("#release-2.4").ClickAsync();
        await Expect(ada.Heading).ToHaveTextAsync("Release 2.4");
    }

    [Fact]
    public async Task The_picker_types_at_the_caret_in_ones_skin_tone_and_remembers_what_was_used()
    {
        await SendMessage("hello");
        var ada = await Open(Ada);
        await ada.Composer.FillAsync("ab");
        await ada.Composer.PressAsync("ArrowLeft");

        await ada.Button("Add an emoji").ClickAsync();
        await ada["#emoji select"].SelectOptionAsync("6");
        await ada["#emoji [value=👍🏿]"].ClickAsync();
        await ada.Button("Add an emoji").ClickAsync();
        await ada.Page.Keyboard.TypeAsync("fox\n");

        await Expect(ada.Composer).ToHaveValueAsync("a👍🏿🦊b");
        await ada.Act("hello", "Add a reaction");
        await Expect(ada["#picker .emoji-grid button"].First).ToHaveTextAsync("🦊");
        await ada["#picker"].GetByLabel("Flags").ClickAsync();
        await ada["#picker [value=🏴‍☠️]"].ClickAsync();
        await Expect(ada[".reaction[title=Ada]"]).ToHaveTextAsync("🏴‍☠️ 1");
    }

    [Fact]
    public async Task Control_K_finds_a_person_and_an_open_group_which_is_read_live_and_then_joined()
    {
        await SendMessage("before", from: Gael);
        var mei = await Open(Mei, "/");
        async Task Jump(string input, string found)
        {
            await mei.Page.Keyboard.PressAsync("Control+k");
            await mei.Page.Keyboard.TypeAsync(input);
            await Expect(mei["#choices [aria-selected=true] bdi"]).ToHaveTextAsync(found);
            await mei.Page.Keyboard.PressAsync("Enter");
            await Expect(mei.Heading).ToHaveTextAsync(found);
        }

        await Jump("gael", "Gaël");
        await Jump("gene", "General");
        await SendMessage("live");
        await mei.Shows("before", "live");
        await Expect(mei.Composer).ToBeHiddenAsync();
        await mei.Button("Join").ClickAsync();
        await mei.Say("joined");

        await mei.Shows("before", "live", "joined");
        await mei["#pane"].GetByRole(AriaRole.Link, new() { Name = "Gaël", Exact = true }).ClickAsync();
        await mei["#dialog"].GetByRole(AriaRole.Button, new() { Name = "Message" }).ClickAsync();
        await Expect(mei.Heading).ToHaveTextAsync("Gaël");
        await Expect(mei["#dialog"]).ToBeHiddenAsync();
    }
}
