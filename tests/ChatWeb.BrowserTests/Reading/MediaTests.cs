namespace ChatWeb.BrowserTests.Reading;

public class MediaTests : BrowserTest
{
    // Chromium records a real film of a canvas.
    private const string Record = """
        async () => {
          const canvas = document.createElement("canvas"), paint = canvas.getContext("2d");
          const recorder = new MediaRecorder(canvas.captureStream());
          const painting = setInterval(() => paint.fillRect(Math.random() * 100, 0, 9, 9), 20);
          const blobs = [];
          await new Promise((resolve) => {
            recorder.ondataavailable = ({ data }) => blobs.push(data) && new Blob(blobs).size > 500 && resolve();
            recorder.start(100);
          });
          clearInterval(painting);
          return [...new Uint8Array(await new Blob(blobs).arrayBuffer())];
        }
        """;

    [Fact]
    public async Task Pictures_are_previewed_sent_as_one_message_and_stepped_through_by_keyboard()
    {
        var ada = await Open(Ada);
        FilePayload Picture(int number) => new() { Name = $"p{number}.png", MimeType = "image/png", Buffer = Samples.Png() };

        await ada["#composer [type=file]"].SetInputFilesAsync(Enumerable.Range(1, 11).Select(Picture));
        await Expect(ada["#toast"]).ToContainTextAsync("at most 10 files");
        await Expect(ada[".chip img"].First).ToHaveJSPropertyAsync("naturalWidth", 60);
        await ada[".chip button"].First.ClickAsync();
        await ada.Say("nine of them");

        await Expect(ada.Message("nine of them").Locator(".picture")).ToHaveCountAsync(9);
        await ada[".picture"].First.ClickAsync();
        await Expect(ada["#dialog h2"]).ToHaveTextAsync("p2.png");
        await ada.Page.Keyboard.PressAsync("ArrowRight");
        await Expect(ada["#dialog h2"]).ToHaveTextAsync("p3.png");
        await ada.Page.Keyboard.PressAsync("Escape");
        await Expect(ada[".picture"].First).ToBeFocusedAsync();
    }

    [Theory]
    [InlineData("Back")]
    [InlineData("Escape")]
    [InlineData("its link")]
    public async Task The_viewer_takes_one_step_back_while_it_is_open_and_none_once_it_is_closed(string closedBy)
    {
        var other = await NewChat("Other");
        await AsGael.Upload(General, "plan.png", Samples.Png());
        var ada = await Open(Ada, $"/chats/{other}");
        await ada.SwitchTo("General");
        await ada[".picture"].ClickAsync();
        await Expect(ada["#dialog"]).ToBeVisibleAsync();

        await (closedBy switch
        {
            "Back" => ada.Page.GoBackAsync(),
            "Escape" => ada.Page.Keyboard.PressAsync("Escape"),
            _ => ada["#dialog footer > a:first-child"].ClickAsync(),
        });
        await Expect(ada["#dialog"]).ToBeHiddenAsync();
        await ada.HasLooked();
        await Expect(ada.Heading).ToHaveTextAsync("General");
        if (closedBy == "its link")
            await ada.Page.GoBackAsync();
        await ada.Page.EvaluateAsync("() => history.back()");

        await Expect(ada.Heading).ToHaveTextAsync("Other");
    }

    [Fact]
    public async Task Back_closes_the_viewer_of_the_first_page_that_was_opened()
    {
        await AsGael.Upload(General, "plan.png", Samples.Png());
        var ada = await Open(Ada);
        await ada[".picture"].ClickAsync();
        await Expect(ada["#dialog"]).ToBeVisibleAsync();

        await ada.Page.GoBackAsync();

        await Expect(ada["#dialog"]).ToBeHiddenAsync();
        await Expect(ada.Heading).ToHaveTextAsync("General");
    }

    [Fact]
    public async Task An_animation_plays_unless_the_reader_asks_for_less_motion()
    {
        await AsGael.Upload(General, "dance.gif", Samples.Animation());
        var ada = await Open(Ada);
        Task Shows(string end) =>
            Wait.Until(() => ada[".picture img"].EvaluateAsync<bool>("(img, end) => img.currentSrc.endsWith(end)", end));

        await Shows("/file");
        await ada.Page.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.Reduce });

        await Shows("/thumbnail");
    }

    [Fact]
    public async Task Video_and_audio_play_in_place_and_go_on_when_their_message_changes()
    {
        var ada = await Open(Ada);
        var film = Array.ConvertAll(await ada.Page.EvaluateAsync<int[]>(Record), value => (byte)value);
        var id = (await AsGael.Upload(General, [("film.bin", film), ("voice", Samples.Wav(60))], "listen"))
            .Attribute("article", "data-message-id");
        await Expect(ada["video"]).ToHaveJSPropertyAsync("videoWidth", 300);
        await ada["article audio"].EvaluateAsync("audio => { audio.muted = true; return audio.play(); }");

        await Get<MessageReactions>().React(Gael, General, new(long.Parse(id)), "👍", on: true);

        await Expect(ada[".reaction"]).ToBeVisibleAsync();
        await Expect(ada["article audio"]).ToHaveJSPropertyAsync("paused", false);
    }

    [Fact]
    public async Task Code_a_link_and_text_are_copied_and_a_long_message_unfolds_downwards()
    {
        var message = await SendMessage("**bold** words");
        await Edit(message, "**bold** text");
        await SendMessage($"```py\nif a < b:\n    pass\n```\n{string.Join('\n', Numbered(1, 60))}");
        var ada = await Open(Ada, options: new() { Permissions = ["clipboard-read", "clipboard-write"] });
        Task Copied(string text) =>
            Wait.Until(async () => await ada.Page.EvaluateAsync<string>("navigator.clipboard.readText()") == text, text);

        await ada.Button("Copy code").ClickAsync();
        await Copied("if a < b:\n    pass");
        await ada.Act("bold text", "Copy text");
        await Copied("bold text");
        await ada.Act("bold text", "Copy link");
        await Copied($"{Network.Url}/chats/{General}/messages/{message.Id}");

        await Expect(ada[".fold"]).ToBeInViewportAsync();
        await ada[".fold summary"].ClickAsync();
        await Expect(ada[".fold"]).Not.ToBeInViewportAsync();
        await Expect(ada["pre"]).ToBeInViewportAsync();
    }
}
