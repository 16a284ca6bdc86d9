namespace ChatWeb.BrowserTests.Writing;

/// <summary>Messages that wait: their order, cancelling them, and files that cannot be read.</summary>
public class OutboxTests : BrowserTest
{
    private Tab ada;
    private ChatId other;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        other = await NewChat("Other");
        ada = await Open(Ada);
        await ada.IsLive();
    }

    [Fact]
    public async Task Text_a_file_and_text_about_it_arrive_in_the_order_written()
    {
        using (Network.Inject(FaultKind.Cut))
        {
            await ada.Say("before");
            await SendFile("the file", bytes: 3 << 20);
            await ada.Say("about it");
            await Expect(ada[".pending .state"]).ToHaveTextAsync([.. Enumerable.Repeat("Waiting for a connection…", 3)]);
        }

        await ada.Shows("before", "the file", "about it");
    }

    [Fact]
    public async Task Text_passes_a_slow_upload_only_when_its_writer_says_so_and_other_chats_never_wait()
    {
        using (var slow = Network.InjectOnce(FaultKind.Stall, Send))
        {
            await SendFile("the file");
            await slow.Triggered;
            await ada.Say("first");
            await ada.Say("second");
            await ada.SwitchTo("Other");
            await ada.Say("elsewhere");
            await ada.Shows("elsewhere");
            await ada.SwitchTo("General");
            await Expect(ada.Pending.Last).ToContainTextAsync("Waiting for an upload");
            Assert.Empty(await Stored());

            await ada.Button("Send now").Last.PressAsync("Enter");

            await ada.Shows("first", "second");
            await Expect(ada.Composer).ToBeFocusedAsync();
        }
        await ada.Shows("first", "second", "the file");
    }

    [Fact]
    public async Task A_message_that_waits_is_cancelled_into_its_box_and_the_next_goes_on()
    {
        using (Network.Inject(FaultKind.Cut))
        {
            await ada.Say("too hasty");
            await ada.Say("kept");

            await ada.Pending.First.GetByText("Cancel").ClickAsync();
        }

        await ada.Shows("kept");
        await Expect(ada.Composer).ToHaveValueAsync("too hasty");
        Assert.Equal(["kept"], await Stored());
    }

    [Fact]
    public async Task A_cancelled_upload_stops_and_hands_back_its_text_and_its_file()
    {
        using var slow = Network.InjectOnce(FaultKind.Stall, Send);
        var ended = ada.RequestEnds("/messages");
        await SendFile("the file");
        await slow.Triggered;

        await ada.Pending.GetByText("Cancel").ClickAsync();

        await ended;
        await Expect(ada.Composer).ToHaveValueAsync("the file");
        await Expect(ada[".chip"]).ToHaveTextAsync("notes.txt");
        await Expect(ada.Pending).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_cancelled_reply_goes_back_to_its_closed_thread_with_its_tick()
    {
        await SendMessage("root");
        await ada.Act("root", "Reply in thread");
        await ada.Field("Also send to the chat").CheckAsync();
        using (Network.Inject(FaultKind.Cut))
        {
            await ada.SayInThread("a reply");
            await ada.Link("Close").ClickAsync();

            await ada["#pane .pending"].GetByText("Cancel").ClickAsync();

            await Expect(ada["#toast"]).ToContainTextAsync("kept as a draft in its thread");
            await Expect(ada.Composer).ToBeEmptyAsync();
        }
        await ada.Act("root", "Reply in thread");
        await Expect(ada.ThreadComposer).ToHaveValueAsync("a reply");
        await Expect(ada.Field("Also send to the chat")).ToBeCheckedAsync();
    }

    [Fact]
    public async Task A_cancel_that_comes_too_late_says_so()
    {
        using (await SendAndCancelUnanswered())
            await Expect(ada.Composer).ToHaveValueAsync("too late");

        await ada.Shows("too late");
        await Expect(ada["#toast"]).ToContainTextAsync("had already been sent");
        await Expect(ada.Composer).ToBeEmptyAsync();
    }

    [Fact]
    public async Task What_was_cancelled_too_late_and_sent_again_is_stored_once()
    {
        using (await SendAndCancelUnanswered())
            await ada.Composer.PressAsync("Enter");

        await ada.Shows("too late");
        await Expect(ada.Pending).ToHaveCountAsync(0);
        await ada.Say("last");
        await ada.Shows("too late", "last");
    }

    [Theory]
    [InlineData("saved again")]
    [InlineData("deleted")]
    public async Task A_file_that_has_changed_since_it_was_attached_is_refused_with_the_reason_and_holds_nothing_up(string change)
    {
        await File.WriteAllTextAsync(Folder["report.txt"], "first");
        await ada["[type=file]"].SetInputFilesAsync(Folder["report.txt"]);
        File.Delete(Folder["report.txt"]);
        if (change == "saved again")
        {
            await File.WriteAllTextAsync(Folder["report.txt"], "second");
            File.SetLastWriteTimeUtc(Folder["report.txt"], DateTime.UtcNow.AddMinutes(1));
        }

        await ada.Say("my words");
        await SendFile("another");

        await Expect(ada.Pending.First).ToContainTextAsync("report.txt has changed or can no longer be read");
        await ada.Shows("another");
        Assert.Equal(1, Network.Count(Send));
        await ada.Pending.GetByText("Edit", new() { Exact = true }).ClickAsync();
        await ada.Composer.PressAsync("Enter");
        await ada.Shows("another", "my words");
    }

    [Fact]
    public async Task A_folder_that_is_dropped_is_refused_and_the_file_beside_it_is_taken()
    {
        Directory.CreateDirectory(Folder["photos"]);
        await File.WriteAllTextAsync(Folder["notes.txt"], "notes");
        var (mouse, box) = (await ada.Browser.NewCDPSessionAsync(ada.Page), await ada.Composer.BoundingBoxAsync());
        var data = new { items = Array.Empty<object>(), files = new[] { Folder["photos"], Folder["notes.txt"] }, dragOperationsMask = 1 };

        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await mouse.SendAsync(
                "Input.dispatchDragEvent", new() { ["type"] = type, ["x"] = box.X + 5, ["y"] = box.Y + 5, ["data"] = data });
        }

        await Expect(ada["#toast"]).ToContainTextAsync("photos is a folder");
        await Expect(ada[".chip"]).ToHaveTextAsync(["notes.txt"]);
    }

    [Fact]
    public async Task A_send_that_keeps_failing_is_tried_less_and_less_often_and_holds_up_no_other_chat()
    {
        var browser = await NewBrowser(Gael);
        await browser.Clock.InstallAsync();
        var gael = await NewTab(browser);
        await gael.IsLive();
        using var broken = Network.Inject(FaultKind.BadGateway, $"POST /chats/{General}/messages");
        await gael.Say("stuck");
        await Expect(gael.Pending).ToContainTextAsync("Waiting");

        for (var second = 0; second < 20; second++)
        {
            await browser.Clock.RunForAsync(1000);
            await gael.Storage();
        }

        Assert.InRange(Network.Count(Send), 3, 8);
        await gael.SwitchTo("Other");
        await gael.Say("goes on");
        await Wait.Until(async () => await Stored(other) is ["goes on"]);
    }

    private async Task<Fault> SendAndCancelUnanswered()
    {
        var silence = Network.Inject(FaultKind.HoldResponse);
        await ada.Say("too late");
        await Wait.Until(async () => await Stored() is ["too late"]);
        await ada.Pending.GetByText("Cancel").ClickAsync();
        return silence;
    }

    private async Task SendFile(string text, int bytes = 10)
    {
        await ada["[type=file]"].SetInputFilesAsync(
            new FilePayload { Name = "notes.txt", MimeType = "text/plain", Buffer = new byte[bytes] });
        await ada.Say(text);
    }
}
