using ChatWeb.Core.Text;

namespace ChatWeb.BrowserTests.Writing;

/// <summary>Keys, completions and the clipboard.</summary>
public class TypingTests : BrowserTest
{
    private const string Suggestions = "/suggestions";

    [Theory]
    [InlineData("Enter", "", "hi @gael ")]
    [InlineData("Tab", "", "hi @gael ")]
    [InlineData("Tab", "and you", "hi @gael and you")]
    public async Task A_key_pressed_before_the_names_have_come_completes_the_name(string key, string typedOn, string completed)
    {
        var ada = await Open(Ada);

        using (Network.Inject(FaultKind.HoldResponse, Suggestions))
        {
            await ada.Composer.PressSequentiallyAsync("hi @ga");
            await ada.Page.Keyboard.PressAsync(key);
            await ada.Page.Keyboard.TypeAsync(typedOn);
        }

        await Expect(ada.Composer).ToHaveValueAsync(completed);
        await ada.Page.Keyboard.TypeAsync("too");
        await ada.Page.Keyboard.PressAsync("Enter");
        await ada.Shows($"{completed.Replace("gael", "Gaël")}too");
    }

    [Theory]
    [InlineData("hi @ga", 2, "hi @Gaël")]
    [InlineData("hi @gael", 1, "hi @Gaël")]
    [InlineData("hi @nobody", 1, "hi @nobody")]
    [InlineData("https://a.example/@ga", 1, "https://a.example/@ga")]
    public async Task An_early_Enter_with_nothing_left_to_complete_sends(string input, int enters, string shown)
    {
        var ada = await Open(Ada);

        using (Network.Inject(FaultKind.HoldResponse, Suggestions))
        {
            await ada.Composer.FillAsync(input);
            for (var i = 0; i < enters; i++)
                await ada.Composer.PressAsync("Enter");
        }

        await ada.Shows(shown);
    }

    [Theory]
    [InlineData("@ga\nhi\nnext", "@Gaël hi")]
    [InlineData("@nobody\nnext", "@nobody")]
    public async Task What_is_typed_after_an_early_Enter_has_sent_is_the_next_message(string keys, string shown)
    {
        var ada = await Open(Ada);

        using (Network.Inject(FaultKind.HoldResponse, Suggestions))
            await ada.Composer.PressSequentiallyAsync(keys);

        await ada.Shows(shown);
        await Expect(ada.Composer).ToHaveValueAsync("next");
    }

    [Fact]
    public async Task Enter_sends_what_was_typed_when_the_names_cannot_be_had()
    {
        var ada = await Open(Ada);
        using var cut = Network.Inject(FaultKind.Cut, Suggestions);

        await ada.Say("hi @ga");

        await ada.Shows("hi @ga");
    }

    [Theory]
    [InlineData("a\t1", "<table><tr><td>a</td><td>1</td></tr></table>", true)]
    [InlineData("", "<meta charset='utf-8'><img src='https://a.example/a.png'>", false)]
    [InlineData("https://a.example/a.png", "<img src='https://a.example/a.png'>", false)]
    public async Task Pasted_cells_are_text_and_a_pasted_picture_is_a_file(string plain, string html, bool isText)
    {
        var ada = await Open(Ada, options: new() { Permissions = ["clipboard-read", "clipboard-write"] });
        await ada.Composer.FocusAsync();
        await ada.Page.EvaluateAsync(
            """
            async ([plain, html]) => {
              const canvas = new OffscreenCanvas(4, 4);
              canvas.getContext("2d");
              const parts = { "text/plain": plain, "text/html": html, "image/png": canvas.convertToBlob() };
              await navigator.clipboard.write([new ClipboardItem(parts)]);
            }
            """,
            new[] { plain, html });

        await ada.Composer.PressAsync("Control+v");

        await Expect(ada[".chip"]).ToHaveCountAsync(isText ? 0 : 1);
        await Expect(ada.Composer).ToHaveValueAsync(isText ? plain : "");
    }

    [Fact]
    public async Task A_file_with_quotes_in_its_name_keeps_them()
    {
        var ada = await Open(Ada);

        await ada["[type=file]"].SetInputFilesAsync(new FilePayload { Name = "say \"hi\".txt", MimeType = "text/plain", Buffer = [1] });
        await ada.Composer.PressAsync("Enter");

        await Expect(ada[".file bdi"]).ToHaveTextAsync("say \"hi\".txt");
    }

    [Fact]
    public async Task The_switcher_opens_on_any_layout_and_folds_as_search_does()
    {
        var variants = string.Concat(TextFolding.Variants.Keys);
        await NewChat($"Søren {variants}");
        var ada = await Open(Ada);
        async Task<bool> Opens(string key, string code)
        {
            await ada.Page.Keyboard.PressAsync("Escape");
            await ada["body"].DispatchEventAsync("keydown", new { key, code, ctrlKey = true });
            return await ada["#switcher"].IsVisibleAsync();
        }

        // Dvorak's T, then its K, Caps Lock, and a Russian layout.
        Assert.False(await Opens("t", "KeyK"));
        Assert.True(await Opens("k", "KeyV"));
        Assert.True(await Opens("K", "KeyK"));
        Assert.True(await Opens("л", "KeyK"));
        await ada.Field("Chat name").FillAsync($"{TextFolding.Fold(variants)} soren");

        await Expect(ada["#choices li"]).ToHaveTextAsync([$"Søren {variants}"]);
    }
}
