using ChatWeb.Core.Emojis;

namespace ChatWeb.BrowserTests.Writing;

public class FormattingTests : BrowserTest
{
    [Fact]
    public async Task Each_key_turns_its_style_on_and_off_and_is_undone_in_one_step()
    {
        var ada = await Open(Ada);

        // The guillemets stand around the selection.
        (string Keys, string Before, string After)[] cases =
        [
            ("Control+b", "a «word »b", "a **word** b"), ("Control+i", "**«word»**", "_**word**_"), ("Control+i", "これは«大事»です", "これは*大事*です"),
            ("Control+Shift+X", "«- one\n- two»", "- ~~one~~\n- ~~two~~"), ("Control+Shift+C", "run l«»s now", "run `ls` now"),
            ("Control+Alt+Shift+C", "«a\nb»", "```\na\nb\n```"), ("Control+Shift+Digit9", "«a\nb»", "> a\n> b"),
            ("Control+Shift+Digit8", "a«»", "- a"), ("Control+Shift+Digit7", "«a\nb»", "1. a\n2. b"),
            ("Control+Shift+U", "«docs»", "[docs](https://)"), ("Control+b", "a «»", "a ****"),
        ];
        foreach (var (keys, before, after) in cases)
        {
            var plain = await Select(ada, before);
            foreach (var (pressed, text) in new[] { (keys, after), (keys, plain), ("Control+z", after), ("Control+z", plain) })
            {
                await ada.Page.Keyboard.PressAsync(pressed);
                await Expect(ada.Composer).ToHaveValueAsync(text);
            }
        }
    }

    [Fact]
    public async Task A_key_puts_its_marks_where_they_format()
    {
        var ada = await Open(Ada);

        (string Keys, string Before, string After)[] cases =
        [
            ("Control+b", "**very big «»**", "**very big** "), ("Control+b", "un«believ»able", "**unbelievable**"),
            ("Control+i", "Hello«, world»", "Hello, _world_"), ("Control+Shift+C", "«a `x` b»", "`a x b`"),
            ("Control+Shift+U", "«a\nb»", "[a](https://)\nb"),
        ];
        foreach (var (keys, before, after) in cases)
        {
            await Select(ada, before);
            await ada.Page.Keyboard.PressAsync(keys);
            await Expect(ada.Composer).ToHaveValueAsync(after);
        }
    }

    [Fact]
    public async Task A_key_formats_the_box_that_it_is_pressed_in()
    {
        var ada = await Open(Ada, $"/chats/{General}/threads/{(await SendMessage("plan")).Id}");

        await ada.ThreadComposer.PressAsync("Control+b");
        await Expect(ada.ThreadComposer).ToHaveValueAsync("****");
        await ada.Page.Keyboard.TypeAsync("now");
        await ada.Page.Keyboard.PressAsync("Control+b");
        await Wait.Until(() => ada.ThreadComposer.EvaluateAsync<bool>("box => box.selectionStart === 7"));
        await ada.Page.Keyboard.TypeAsync(" please");

        await Expect(ada.ThreadComposer).ToHaveValueAsync("**now** please");
        await Expect(ada.Composer).ToHaveValueAsync("");
    }

    [Fact]
    public async Task The_tools_format_and_preview_a_draft_also_offline_where_they_can()
    {
        var ada = await Open(Ada);
        await ada.IsReadyForOffline();
        await ada.Field("Formatting and more").ClickAsync();
        await Select(ada, "hello «@gael»");
        await ada.Button("Preview").ClickAsync();
        await Expect(ada[".draft .mention"]).ToHaveTextAsync("@Gaël");

        await ada.Composer.FillAsync("**new**");
        await Expect(ada[".draft strong"]).ToHaveTextAsync("new");
        Assert.Empty(await Stored());

        await ada.Button("Close the preview").ClickAsync();
        await ada.Browser.SetOfflineAsync(true);
        await ada.Page.ReloadAsync();
        await ada.Field("Formatting and more").ClickAsync();
        await Select(ada, "**«new»**");
        await ada.Button("Bold").ClickAsync();
        await Expect(ada.Composer).ToHaveValueAsync("new");
    }

    [Fact]
    public async Task A_list_goes_on_until_an_empty_item_and_enter_in_open_code_breaks_the_line()
    {
        var ada = await Open(Ada);
        foreach (var text in (string[])["9. nine", "ten", "", "- one", ""])
        {
            await ada.Composer.PressSequentiallyAsync(text);
            await ada.Composer.PressAsync("Shift+Enter");
        }

        await ada.Composer.PressSequentiallyAsync("```\n- code\n```\n");

        await Wait.Until(async () => await Stored() is ["9. nine\n10. ten\n- one\n```\n- code\n```"]);
    }

    [Fact]
    public async Task Pasted_text_keeps_its_links_lists_emphasis_and_code()
    {
        var ada = await Open(Ada);
        await ada.Browser.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);

        (string Html, string Text)[] cases =
        [
            ("""
                <b style="font-weight:normal;" id="docs-internal-guid-1"><p><span style="font-weight:700">Plan </span><span
                style="font-weight:400">in the </span><a href="https://a.example/x_(y)"><span style="font-style:italic">notes</span></a></p>
                <ol><li><p><span style="font-family:'Courier New',monospace">make</span></p></li><ul><li><p>inner</p></li></ul><li><p><span
                style="text-decoration:line-through">gone</span></p></li></ol></b>
                """, "**Plan** in the *[notes](https://a.example/x_%28y%29)*\n1. `make`\n   - inner\n2. ~~gone~~"),
            ("""
                <style>p { color: red }</style><p class=MsoNormal>Do <b>this</b>:<o:p></o:p></p><p class=MsoListParagraph
                style='mso-list:l0 level1 lfo1'><![if !supportLists]><span style='mso-list:Ignore'>1.<span>&nbsp; </span></span><![endif]>first
                step</p><p class=MsoListParagraph style='mso-list:l0 level2 lfo1'><span style='mso-list:Ignore'>o</span>detail</p>
                """, "Do **this**:\n1. first step\n   - detail"),
            ("""
                <h2>Set up</h2><p>Run <code>npm i</code> or <a href="javascript:x()">this</a>.</p><pre><code>a  b
                c</code></pre><blockquote><p>Easy</p></blockquote>
                """, "**Set up**\n\nRun `npm i` or this.\n\n```\na  b\nc\n```\n> Easy"),
            ("""<div style="font-family: Consolas, monospace; white-space: pre;"><div><span style="font-weight: bold">if</span> x</div></div>""",
                "plain"),
            ("""<pre style="font-family:'JetBrains Mono',monospace"><span style="font-style:italic">x</span></pre>""", "plain"),
            ("<table><tr><td><b>Total</b></td><td>3</td></tr></table>", "plain"),
            ("<code>/dm @mei</code>", "plain"),
            ("<p><b>10</b><sup>6</sup></p><table><tr><th>a</th><th>b</th></tr><tr><td>1</td><td>2</td></tr></table><p>end</p>",
                "**10**^6\n\na | b\n-- | --\n1 | 2\n\nend"),
            ("<p>nothing</p><p>to keep</p>", "plain"),
        ];
        foreach (var (html, text) in cases)
        {
            await ada.Composer.FillAsync("");
            await Paste(ada, "plain", html);
            await Expect(ada.Composer).ToHaveValueAsync(text);
        }

        await ada.Composer.FillAsync("");
        await Paste(ada, "plain", "<b>bold</b>", "Control+Shift+V");
        await Expect(ada.Composer).ToHaveValueAsync("plain");

        await Select(ada, "see «the docs»");
        await Paste(ada, "https://a.example/docs", html: null);
        await Expect(ada.Composer).ToHaveValueAsync("see [the docs](https://a.example/docs)");
    }

    [Fact]
    public async Task Copied_text_keeps_numbers_bullets_and_custom_emoji()
    {
        await Get<CustomEmojis>().Add(Ada, "shipit", Samples.Png());
        await SendMessage("Steps\n3. mix :shipit:\n   - well\n4. [bake](https://a.example/) https://b.example/");
        var ada = await Open(Ada);
        await ada.Browser.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);

        await ada.Act("Steps", "Copy text");

        await Expect(ada["#toast"]).ToHaveTextAsync("Copied.");
        var copied = await ada.Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        Assert.Equal("Steps\n\n3. mix :shipit:\n   - well\n4. bake (https://a.example/) https://b.example/", copied);
    }

    [Fact]
    public async Task A_line_takes_its_direction_from_its_first_word_that_is_no_url_and_a_preview_is_cut_at_its_end()
    {
        await SendMessage($"https://a.example שלום {string.Join(' ', Enumerable.Repeat("مرحبا", 20))}");
        var ada = await Open(Ada);

        await Expect(ada.Messages).ToHaveCSSAsync("direction", "rtl");
        await Expect(ada[".preview > bdi"]).ToHaveCSSAsync("direction", "rtl");
        await Expect(ada[".preview > bdi > span"]).ToBeInViewportAsync(new() { Ratio = 0.99f });
    }

    [Fact]
    public async Task Without_script_the_tools_lead_to_a_preview_that_can_be_sent()
    {
        var ada = await Open(Ada, options: NoScript);
        await ada.Composer.FillAsync("**sure**");
        await ada.Field("Formatting and more").ClickAsync();
        await Expect(ada.Link("Help with writing")).ToBeVisibleAsync();

        await ada.Button("Preview").ClickAsync();
        await Expect(ada[".draft strong"]).ToHaveTextAsync("sure");
        await ada.Button("Send").ClickAsync();

        await ada.Shows("sure");
    }

    /// <returns>The text without its guillemets.</returns>
    private static async Task<string> Select(Tab tab, string marked)
    {
        var text = marked.Replace("«", "").Replace("»", "");
        await tab.Composer.FillAsync(text);
        await tab.Composer.EvaluateAsync($"box => box.setSelectionRange({marked.IndexOf('«')}, {marked.IndexOf('»') - 1})");
        return text;
    }

    private static async Task Paste(Tab tab, string text, string html, string keys = "Control+v")
    {
        await tab.Page.EvaluateAsync("""
            ([text, html]) => {
              document.oncopy = (event) => {
                event.clipboardData.setData("text/plain", text);
                if (html) event.clipboardData.setData("text/html", html);
                event.preventDefault();
              };
              document.execCommand("copy");
            }
            """, new[] { text, html });
        await tab.Composer.PressAsync(keys);
    }
}
