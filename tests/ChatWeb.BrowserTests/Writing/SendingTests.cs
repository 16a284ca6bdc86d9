namespace ChatWeb.BrowserTests.Writing;

public class SendingTests() : BrowserTest("--Limits:FileMegabytes=1")
{
    [Fact]
    public async Task A_send_shows_before_the_server_answers_and_ends_as_one_message()
    {
        var ada = await Open(Ada);
        using (Network.Inject(FaultKind.Stall))
        {
            await ada.Say("at once");
            await Expect(ada.Pending).ToContainTextAsync("at once");
            await Expect(ada.Composer).ToBeEmptyAsync();
        }

        await ada.Shows("at once");
        await Expect(ada.Pending).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_send_whose_answer_is_lost_is_retried_and_ends_as_one_message()
    {
        var ada = await Open(Ada);
        using var noOtherWay = Network.Inject(FaultKind.Cut, $"{Stream}|{Poll}");
        using (Network.Inject(FaultKind.LoseResponse, Send))
        {
            await ada.Say("once");
            await Expect(ada.Pending).ToContainTextAsync("Waiting");
            Assert.Equal(["once"], await Stored());
        }

        await ada.Shows("once");
        await Expect(ada.Pending).ToHaveCountAsync(0);
        Assert.Equal(["once"], await Stored());
    }

    [Fact]
    public async Task Three_messages_written_offline_arrive_once_and_in_order_after_the_tab_is_reopened()
    {
        var ada = await Open(Ada);
        using (Network.Inject(FaultKind.Cut))
        {
            foreach (var text in Numbered(1, 3))
                await ada.Say(text);
            await Expect(ada.Pending).ToHaveCountAsync(3);
            await ada.Page.CloseAsync();
        }

        var tabs = await Task.WhenAll(NewTab(ada.Browser), NewTab(ada.Browser));

        await tabs[0].Shows("m1", "m2", "m3");
        await Expect(tabs[1].Pending).ToHaveCountAsync(0);
        Assert.Equal(["m1", "m2", "m3"], await Stored());
    }

    [Fact]
    public async Task A_refusal_shows_its_reason_and_can_be_edited_retried_or_discarded()
    {
        var ada = await Open(Ada);
        var tooLong = new string('x', 40_001);
        await ada.Say(tooLong);
        await Expect(ada.Pending).ToContainTextAsync("at most 40,000 characters");
        await ada.Say("not held up");
        await ada.Shows("not held up");

        await ada.Pending.GetByText("Edit").ClickAsync();
        await Expect(ada.Composer).ToHaveValueAsync(tooLong);
        await ada.Composer.PressAsync("Enter");
        await ada.Button("Discard").ClickAsync();
        await Expect(ada.Pending).ToHaveCountAsync(0);

        using (Network.Inject(FaultKind.Stall))
        {
            await ada.Say("too late");
            await Get<GroupSettings>().SetArchived(Gael, General, true);
        }
        await Expect(ada.Pending).ToContainTextAsync("archived");
        await Get<GroupSettings>().SetArchived(Gael, General, false);
        await ada.Button("Retry").ClickAsync();
        await ada.Shows("not held up", "too late");
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_message_that_the_server_fails_on_is_tried_until_it_is_stored()
    {
        var ada = await Open(Ada);
        await Get<Database>().Run("alter table messages add constraint broken check (content <> 'my words')");

        await ada.Say("my words");
        await Wait.Until(async () =>
        {
            await ada.Page.EvaluateAsync("dispatchEvent(new Event('online'))");
            return Node.Errors.Count >= 10;
        });
        await Expect(ada.Pending).ToContainTextAsync("Waiting: Something went wrong on the server");
        await Get<Database>().Run("alter table messages drop constraint broken");
        await ada.Page.EvaluateAsync("dispatchEvent(new Event('online'))");

        await ada.Shows("my words");
        Node.Errors.Clear();
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_file_for_a_bucket_that_is_down_is_refused_at_once_and_its_text_can_go_alone()
    {
        var node = await StartNode([.. Swift.Settings($"http://127.0.0.1:{ChildProcess.FreePort()}", "chat"), "--Limits:FileMegabytes=10"]);
        var ada = await NewTab(await NewBrowser(Ada), $"{node.Url}/chats/{General}");
        await ada["[type=file]"].SetInputFilesAsync(new FilePayload { Name = "film", MimeType = "video/mp4", Buffer = new byte[9 << 20] });

        await ada.Say("my words");

        await Expect(ada[".pending.refused"]).ToContainTextAsync("cannot reach its file storage");
        await ada.Pending.GetByText("Edit").ClickAsync();
        await ada[".chip button"].ClickAsync();
        await ada.Composer.PressAsync("Enter");
        await ada.Shows("my words");
    }

    [Theory]
    [InlineData("box.dispatchEvent(key({ isComposing: true }))")]
    [InlineData("box.dispatchEvent(new CompositionEvent('compositionend', { bubbles: true })); box.dispatchEvent(key({ isComposing: false, keyCode: 229 }))")]
    public async Task The_Enter_that_confirms_IME_text_does_not_send(string confirm)
    {
        var ada = await Open(Ada);
        await ada.Composer.FillAsync("日本語");

        await ada.Composer.EvaluateAsync($$"""
            box => {
              const key = (more) => new KeyboardEvent("keydown", { key: "Enter", bubbles: true, cancelable: true, ...more });
              {{confirm}};
            }
            """);

        await Expect(ada.Composer).ToHaveValueAsync("日本語");
        await ada.Composer.PressAsync("Enter");
        await ada.Shows("日本語");
    }

    [Fact]
    public async Task A_touch_screen_breaks_the_line_at_the_caret_with_a_button()
    {
        var (ada, gael) = (await Open(Ada, options: new() { IsMobile = true, HasTouch = true }), await Open(Gael));
        await ada.Composer.FillAsync("ac");
        await ada.Composer.PressAsync("ArrowLeft");

        await ada.Button("New line").TapAsync();
        await ada.Page.Keyboard.TypeAsync("b");
        await ada.Button("New line").TapAsync();
        await ada.Button("Send").TapAsync();

        await gael.Shows("a b c");
        Assert.Equal(["a\nb\nc"], await Stored());
        await Expect(gael.Button("New line")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Markup_stays_text_while_pending_and_once_stored()
    {
        const string Markup = "<img src=x onerror=alert(1)> <hx-partial hx-target=body>x</hx-partial> <title>t</title>";
        await Get<PersonRenamer>().Rename(Ada.Id, "<b>Ada</b>");
        var (ada, gael) = (await Open(Ada), await Open(Gael));
        using (Network.Inject(FaultKind.Stall, Send))
        {
            await ada.Say(Markup);
            await Expect(ada.Pending).ToContainTextAsync(Markup);
        }

        await gael.Shows(Markup);
        await Expect(gael[".author"]).ToHaveTextAsync("<b>Ada</b>");
    }

    [Fact]
    public async Task Files_go_by_button_paste_or_drop_and_one_too_large_is_refused_at_once()
    {
        var (ada, gael) = (await Open(Ada), await Open(Gael));
        await ada["[type=file]"].SetInputFilesAsync(
            new FilePayload { Name = "huge.bin", MimeType = "text/plain", Buffer = new byte[(1 << 20) + 1] });
        await Expect(ada["#toast"]).ToContainTextAsync("at most 1 MB");

        await ada["[type=file]"].SetInputFilesAsync(
            new FilePayload { Name = "chosen.png", MimeType = "image/png", Buffer = NetVips.Image.Black(200, 100).PngsaveBuffer() });
        await ada.Composer.EvaluateAsync("""
            box => {
              const holding = (name) => { const data = new DataTransfer(); data.items.add(new File(["bytes"], name)); return data; };
              box.dispatchEvent(new ClipboardEvent("paste", { clipboardData: holding("pasted.txt"), bubbles: true, cancelable: true }));
              box.dispatchEvent(new DragEvent("drop", { dataTransfer: holding("dropped.txt"), bubbles: true, cancelable: true }));
            }
            """);
        using (Network.Inject(FaultKind.Stall, Send))
        {
            await ada.Say("three files");
            await Expect(ada[".pending progress"]).ToHaveCountAsync(1);
        }

        await Expect(gael[".file bdi"]).ToHaveTextAsync(["pasted.txt", "dropped.txt"]);
        await Expect(gael.Message("three files").Locator(".picture img")).ToHaveJSPropertyAsync("naturalWidth", 200);
    }

    [Fact]
    public async Task A_file_attached_offline_is_sent_after_the_tab_is_reopened()
    {
        var ada = await Open(Ada);
        using (Network.Inject(FaultKind.Cut))
        {
            await ada["[type=file]"].SetInputFilesAsync(
                new FilePayload { Name = "notes.txt", MimeType = "text/plain", Buffer = [1, 2, 3] });
            await ada.Composer.PressAsync("Enter");
            await Expect(ada.Pending).ToContainTextAsync("Waiting");
            await ada.Storage();
            await ada.Page.CloseAsync();
        }

        await Expect((await NewTab(ada.Browser))[".file"]).ToHaveTextAsync("notes.txt 3 bytes");
    }
}
