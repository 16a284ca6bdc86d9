using System.Text.Json;
using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Engines;

/// <summary>The main stories, told once for Firefox and WebKit. Each starts with Gaël signing in.</summary>
[Trait("Category", "Extras")]
public abstract class EngineTests() : SiteTest(PushService.Allowed, "--Notify:Delay=0")
{
    private const string Composer = "#pane textarea[name=content]";
    private const string Messages = "#pane article[data-message-id] .text > p";

    internal IEngine Engine { get; private set; }

    internal TcpProxy Network { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        (Network, Engine) = (new(Node.Url), await StartEngine());
        await Engine.Go($"{Network.Url}/sign-in");
        await Engine.Type("[name=username]", "gael");
        await Engine.Type("[name=password]", $"{Node.Password}\n");
        await Shows("nav .title", "General");
    }

    public override async ValueTask DisposeAsync()
    {
        await Engine.DisposeAsync();
        Network.Dispose();
        await base.DisposeAsync();
    }

    [Fact]
    public async Task Two_people_talk_and_what_is_seen_is_read()
    {
        await Open(General);

        await Engine.Type(Composer, "hello\n");
        await Shows(Messages, "hello");
        await SendMessage("welcome");

        await Shows(Messages, "hello", "welcome");
        await Wait.Until(async () => (await Get<ChatList>().Of(Gael.Id)).Single().Unread == 0);
    }

    [Fact]
    public async Task What_changes_while_the_stream_is_cut_is_there_afterwards()
    {
        var said = await SendMany(2);
        await Open(General);

        using (Network.Inject(FaultKind.Cut))
        {
            await Wait.Until(() => Get<Live.StreamConnections>().Count == 0);
            await Task.WhenAll(Delete(said[0]), Edit(said[1], "edited"), SendMessage("new"));
        }

        await Shows(Messages, "This message was deleted.", "edited", "new");
    }

    [Fact]
    public async Task A_chat_opens_from_its_stored_copy_and_an_unsent_message_outlives_a_reload_with_no_network()
    {
        var other = await NewChat("Other");
        await SendMessage("kept");
        await Open(General);
        await Shows(Messages, "kept");
        await Open(other);
        await Becomes("navigator.serviceWorker.ready.then(() => caches.match('/shell')).then(Boolean)", "true");

        using (Network.Inject(FaultKind.Cut))
        {
            await Engine.Click($".row[data-chat='{General}']");
            await Shows(Messages, "kept");
            await Engine.Type(Composer, "later\na draft");
            await Becomes("JSON.stringify(localStorage).includes('a draft')", "true");
            await Engine.Go($"{Network.Url}/chats/{General}");
            await Shows(".pending .text", "later");
        }

        await Shows(Messages, "kept", "later");
        await Becomes($"document.querySelector('{Composer}').value", "a draft");
        Assert.Equal(["kept", "later"], await Stored());
    }

    [Fact]
    public async Task Older_messages_load_without_moving_the_line_being_read()
    {
        var said = await SendMany(120, from: Gael);
        var top = $"document.querySelector('#m{said[70].Id} .text').getBoundingClientRect().top";
        await Open(General);
        string before;
        using (var page = Network.InjectOnce(FaultKind.HoldResponse, "before="))
        {
            await Engine.Ask("[document.querySelector('#pane .scroller')].map((s) => (s.scrollTop = 5 - s.scrollHeight + s.clientHeight))");
            await page.Triggered;
            before = await Engine.Ask(top);
        }

        await Shows(Messages, Numbered(21, 100));
        Assert.Equal(double.Parse(before), double.Parse(await Engine.Ask(top)), tolerance: 1);
    }

    [Fact]
    public async Task Popovers_the_panel_and_a_dialog_open_and_work()
    {
        await SendMessage("question");
        await Open(General);

        await Engine.Click(Messages);
        await Engine.Click(".toolbar [aria-label='Add a reaction']");
        await Engine.Click("#picker:popover-open [value='👍']");
        await Shows(".message .reaction", "👍 1");
        await Engine.Click(Messages);
        await Engine.Click(".toolbar [aria-label='Reply in thread']");
        await Engine.Type("#panel textarea[name=content]", "answer\n");
        await Shows("#panel article[data-message-id] .text > p", "question", "answer");
        await Engine.Click("[popovertarget=chat-menu]");
        await Engine.Click("#chat-menu:popover-open [href$=pins]");
        await Shows("#panel h2", "Pinned messages");
        await Engine.Click("#pane a.author");
        await Shows("#dialog h2", "Ada");
    }

    [Fact]
    public async Task A_picture_is_uploaded_and_shows()
    {
        await File.WriteAllBytesAsync(Folder["photo.png"], Samples.Png());
        await Open(General);

        await Engine.Attach("#composer [type=file]", Folder["photo.png"]);
        await Becomes("document.querySelectorAll('.chip').length", "1");
        await Engine.Type(Composer, "look\n");

        await Shows(Messages, "look");
        await Becomes("document.querySelector('.picture img')?.naturalWidth > 0", "true");
    }

    internal abstract Task<IEngine> StartEngine();

    internal async Task Becomes(string expression, string expected)
    {
        string last = null;
        await Wait.Until(async () => (last = await Engine.Ask(expression)) == expected).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.Equal(expected, last);
    }

    private Task Shows(string selector, params string[] texts) => Becomes(
        $"[...document.querySelectorAll({JsonSerializer.Serialize(selector)})].map((each) => each.textContent.trim()).join('|')",
        string.Join('|', texts));

    private async Task Open(ChatId chat)
    {
        await Engine.Click($".row[data-chat='{chat}']");
        await Wait.Until(() => Get<Live.StreamConnections>().In(chat).Length > 0);
    }
}

public class WebKitTests : EngineTests
{
    internal override Task<IEngine> StartEngine() => WebKit.Start(Folder.Root);
}

public class FirefoxTests : EngineTests
{
    private PushServer pushes;

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await pushes.DisposeAsync();
    }

    [Fact]
    public async Task A_mention_arrives_by_push_and_is_shown()
    {
        await Engine.Click(".offer [data-action=subscribe]");
        await Wait.Until(async () => await Get<Core.Notifications.Push.PushDevices>().Count() == 1);

        await SendMessage("@gael look");

        await Becomes(
            "navigator.serviceWorker.ready.then((worker) => worker.getNotifications()).then((all) => all.map((n) => `${n.title}: ${n.body}`))",
            "Ada in General: @Gaël look");
    }

    internal override async Task<IEngine> StartEngine() =>
        await Firefox.Start(Folder["profile"], (pushes = await PushServer.Start()).SocketUrl);
}
