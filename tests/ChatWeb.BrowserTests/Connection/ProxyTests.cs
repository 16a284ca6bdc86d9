namespace ChatWeb.BrowserTests.Connection;

/// <summary>What happens when something on the way answers in ChatWeb's place.</summary>
public class ProxyTests : BrowserTest
{
    private readonly int port = ChildProcess.FreePort();

    private string Front => $"http://127.0.0.1:{port}";

    [Theory]
    [InlineData(404)]
    [InlineData(521)]
    [InlineData(200)]
    public async Task While_a_proxy_answers_nothing_is_given_up_and_afterwards_the_page_recovers_by_itself(int status)
    {
        var other = await NewChat("Other");
        await SendMessage("in other", other);
        var ada = await Open(Ada);
        await ada.HasStored("No messages yet");
        Network.ErrorStatus = status;

        using (Network.Inject(FaultKind.BadGateway))
        {
            Network.Inject(FaultKind.Cut, Stream).Dispose();
            await ada.Say("waiting");
            await Expect(ada.Pending).ToContainTextAsync("Waiting for a connection");
            await ada.Row("Other").ClickAsync();
            await Expect(ada.Heading).ToHaveTextAsync("This page did not load");
            await ada.HasStored("No messages yet");
        }

        await ada.Shows("in other");
        await Wait.Until(async () => await Stored() is ["waiting"]);
    }

    [Fact]
    public async Task A_file_that_a_proxy_finds_too_large_is_not_sent_again()
    {
        await using var nginx = await StartNginx("client_max_body_size 1k;");
        var ada = await Open(Ada, $"{Front}/chats/{General}");

        await Attach(ada, bytes: 2000);

        await Expect(ada[".pending.refused"]).ToContainTextAsync("A proxy refused this as too large.");
    }

    [Fact]
    public async Task An_upload_that_a_proxy_takes_whole_and_forwards_slowly_arrives_once()
    {
        await using var nginx = await StartNginx("proxy_request_buffering on;");
        var browser = await NewBrowser(Ada);
        await browser.Clock.InstallAsync();
        var ada = await NewTab(browser, $"{Front}/chats/{General}");

        using (var forwarding = Network.Inject(FaultKind.Stall, Send))
        {
            await Attach(ada, bytes: 5000);
            await forwarding.Triggered;
            await Expect(ada[".pending progress"]).ToHaveAttributeAsync("value", "1");
            await browser.Clock.RunForAsync(60_000);
        }

        await Expect(ada[".file"]).ToContainTextAsync("notes.txt");
        await Expect(ada.Pending).ToHaveCountAsync(0);
        Assert.Equal(1, Network.Count(Send));
    }

    [Theory]
    [InlineData("send")]
    [InlineData("reload")]
    public async Task When_a_sign_in_proxys_session_ends_the_person_reaches_its_sign_in_and_loses_no_text(string next)
    {
        var signIn = Elsewhere = $"http://127.0.0.1:{ChildProcess.FreePort()}";
        await using var nginx = await StartNginx($$"""if ($cookie_pass != yes) { return 302 {{signIn}}/; }""", $$"""
            server {
              listen {{new Uri(signIn).Authority}};
              location / { default_type text/html; return 200 '<a href="/done">Continue</a>'; }
              location /done { add_header Set-Cookie pass=yes; return 302 {{Front}}/chats/{{General}}; }
            }
            """);
        var ada = await NewTab(await NewBrowser(Ada), $"{signIn}/done");
        await ada.IsReadyForOffline();
        await ada.Composer.FillAsync("my text");

        // The session ends at that very step. Any sooner, and a request of the page's own could lead to the sign-in first.
        await ada.Page.EvaluateAsync(
            "step => addEventListener(step, () => { document.cookie = 'pass=no; path=/'; }, { capture: true })",
            next == "send" ? "keydown" : "beforeunload");
        await (next == "send" ? ada.Composer.PressAsync("Enter") : ada.Page.ReloadAsync(new() { WaitUntil = WaitUntilState.Commit }));
        await ada.Link("Continue").ClickAsync();

        await (next == "send" ? ada.Shows("my text") : Expect(ada.Composer).ToHaveValueAsync("my text"));
    }

    private Task<ChildProcess> StartNginx(string rule, string more = "") => Nginx.Start(Folder, port, $$"""
        server {
          listen 127.0.0.1:{{port}};
          location / { {{rule}} proxy_pass {{Network.Url}}; proxy_set_header Host $http_host; }
        }
        {{more}}
        """, main: Environment.IsPrivilegedProcess ? "user root;" : "");

    private static async Task Attach(Tab tab, int bytes)
    {
        await tab["[type=file]"].SetInputFilesAsync(
            new FilePayload { Name = "notes.txt", MimeType = "text/plain", Buffer = new byte[bytes] });
        await tab.Composer.PressAsync("Enter");
    }
}
