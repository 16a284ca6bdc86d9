using System.Text.RegularExpressions;
using ChatWeb.Core.FollowUps;
using Deque.AxeCore.Playwright;

namespace ChatWeb.BrowserTests;

/// <summary>Visits every page. With CHATWEB_SCREENSHOTS set to a folder, it leaves a picture of each there.</summary>
public class AccessibilityTests() : BrowserTest(
    PushService.Allowed, $"--Mail:Url=smtp://127.0.0.1:{Child.FreePort()}", $"--Oidc:Authority=http://127.0.0.1:{Child.FreePort()}", "--Oidc:ClientId=chat")
{
    private static readonly string Screenshots = Environment.GetEnvironmentVariable("CHATWEB_SCREENSHOTS");

    private readonly List<string> violations = [];

    [Theory]
    [InlineData(ColorScheme.Light, 1280)]
    [InlineData(ColorScheme.Dark, 390)]
    public async Task No_page_has_an_axe_violation_or_scrolls_sideways(ColorScheme scheme, int width)
    {
        var question = await Say("Which **release** has the fix? See https://example.com/notes", from: Gael);
        var answer = await Say("This one:\n```sh\ngit tag --contains 4f2a9c1\n```\n> It went out on Monday", replyTo: question);
        await Delete(await Say("oops"));
        await Edit(await Say("Thanks", from: Gael), "Thanks @ada, `v2.4` it is");
        await Get<Editing>().React(Ada, General, answer.Id, "🎉", on: true);
        await Get<Editing>().React(Gael, General, answer.Id, "🙏", on: true);
        await AsGael.Upload(General, "notes.pdf", new byte[70_000]);
        await AsGael.Upload(General, "photo.png", (NetVips.Image.Black(240, 90, bands: 3) + new[] { 90, 140, 220 }).PngsaveBuffer());
        await Say("@ada are you there?", await Get<Groups>().Direct(Gael, [Ada]), Gael);
        var left = await Get<Groups>().Direct(Mei, [Ada]);
        await Say("Handing over:\n1. keys\n2. ~~desk~~\n\n| Task | Days |\n|---|--:|\n| Invoices :tada: | 2 |", left, Mei);
        await Get<Deactivation>().Set(Ada, Mei.Id, deactivated: true);
        var empty = await NewChat("Quiet corner", ChatKind.Private);
        await Get<Database>().Change(transaction => EmailAddresses.Set(transaction, Ada.Id, "ada@team.example"));
        await Get<JobHealth>().NoteFailure("Push", "push.example answered 503.");
        await using var pushes = await PushService.Start();
        await pushes.Subscribe(AsAda);
        await Node.AddPerson("kim", "Kim");
        await Traffic.Add(Node, "Messages", minutes: 600);
        await Traffic.Add(Node, "History", minutes: 2);
        var chat = $"/chats/{General}";
        var ada = await Open(
            Ada, "/", new() { ColorScheme = scheme, HasTouch = width < 800, ViewportSize = new() { Width = width, Height = 800 } });

        async Task Visit(string name, string path, string ready = "h1")
        {
            await ada.Page.GotoAsync(Network.Url + path);
            await Check(name, ready);
        }

        async Task Check(string name, string ready)
        {
            await Expect(ada[ready].First).ToBeVisibleAsync();
            await ada.Page.EvaluateAsync("() => document.getAnimations().forEach((animation) => animation.finish())");
            ColorScheme[] schemes = Screenshots is null ? [] : [ColorScheme.Light, ColorScheme.Dark];
            foreach (var each in schemes.OrderBy(each => each == scheme))
            {
                await ada.Page.EmulateMediaAsync(new() { ColorScheme = each });
                await ada.Page.ScreenshotAsync(new() { Path = Path.Combine(Screenshots, $"{name}-{width}-{each}.png") });
            }
            violations.AddRange((await ada.Page.RunAxe()).Violations.Select(found => $"{name}: {found.Id} at {found.Nodes[0].Html}"));
            if (await ada.Page.EvaluateAsync<bool>("() => [...document.querySelectorAll('html, .scroller, .sheet-scroller')].some((each) => each.scrollWidth > each.clientWidth)"))
                violations.Add($"{name}: scrolls sideways");
        }

        // The headless shell blocks notifications.
        Task AsIfUnasked() => ada.Page.EvaluateAsync("() => { document.documentElement.dataset.push = 'unasked'; }");

        await AsIfUnasked();
        await Check("home", ".offer");
        await Visit("chat", chat, ".message");
        await ada.Say("\0A message that was refused");
        await Expect(ada[".refused"]).ToBeVisibleAsync();
        await ada.Act("Thanks @Ada, v2.4 it is", "Reply");
        await ada.Composer.PressSequentiallyAsync("@");
        await Check("composing", "#suggestions li");
        await ada.Composer.FillAsync("");
        await ada.Button("Discard").ClickAsync();
        await ada.Act("Thanks @Ada, v2.4 it is", "Add a reaction");
        await Check("picker", "#picker");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Message("Thanks @Ada, v2.4 it is").HoverAsync();
        await ada.Button("More actions").ClickAsync();
        await Check("menu", "#menu");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Page.Keyboard.PressAsync("Control+k");
        await Check("switcher", "#switcher");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Say("@kim and @here, have a look");
        await Expect(ada[".outsiders"]).ToBeVisibleAsync();
        foreach (var name in Numbered(1, Mentions.LargeGroup))
            await Get<Members>().Join(await Node.AddPerson(name), General);
        await ada.Say("@all lunch is here");
        await Check("asking", ".question");
        await Visit("deactivated", $"/chats/{left}", "table");
        await Visit("empty", $"/chats/{empty}");
        await Visit("failed", "/chats/999");
        await Visit("thread", $"{chat}/threads/{question.Id}");
        await Visit("actions", $"{chat}/messages/{answer.Id}/actions");
        await Visit("details", $"{chat}/details", "#panel h2");
        foreach (var path in new[] { "/chats/new", "/chats/browse", "/search?q=release", "/mentions", "/settings", "/admin/people", "/admin/cache", "/nowhere" })
            await Visit(path.Split('/', '?').Last(part => !part.Contains('=')), path);
        await Visit("delivery", "/admin/notifications");
        await Visit("notifications", "/settings/notifications");
        await AsIfUnasked();
        await ada.Button("Pause").ClickAsync();
        await ada.Button("Save options").ScrollIntoViewIfNeededAsync();
        await Check("paused", ".paused");
        await ada.Page.GotoAsync($"{Network.Url}/admin/cache");
        await ada["summary"].First.ClickAsync();
        await ada[".points"].First.ScrollIntoViewIfNeededAsync();
        await Check("figures", ".points");
        await ada.Page.GotoAsync($"{Network.Url}/admin/people");
        // Scrolling closes a menu, and a click that scrolls by itself is over before the page hears of that.
        await ada.Button("Manage Mei").ScrollIntoViewIfNeededAsync();
        await ada.Button("Manage Mei").ClickAsync();
        await Check("manage", ":popover-open");
        var news = await Get<Groups>().Create(Gael, ChatKind.Open, "News", [Ada, await Node.AddPerson("noor", "Noor", guest: true)], hasManagers: true);
        await Say("The office is closed on Friday.", news, Gael);
        await Get<Groups>().Rename(Gael, news, "Announcements");
        await Get<Groups>().SetReadOnly(Gael, news, on: true);
        await Visit("read-only", $"/chats/{news}", ".event");
        await Get<Managers>().Add(Gael, news, Ada.Id);
        await Visit("managing", $"/chats/{news}/details", "#panel h2");
        await ada["#permissions summary"].ClickAsync();
        await ada.Button("Make private").ClickAsync();
        await Check("confirm", ".confirm:popover-open");
        await Get<Links>().Invite(Ada, new(IsSingleUse: true, IsForGuest: true, [news.Value]));
        await ada.Page.GotoAsync($"{Network.Url}/admin/people");
        await ada["summary"].ClickAsync();
        await Check("inviting", "[name=guest]");
        await Authenticator.SetUp(AsAda);
        string[] trust =
        [
            $"/admin/people/{Gael.Id}", "/admin/groups", $"/admin/groups/{news}", "/admin/site", "/admin/record", "/settings/security",
            "/settings/security/codes", "/settings/security/passkey", "/second-factor", "/sign-in/sso", "/sign-in?again=1",
        ];
        foreach (var path in trust)
            await Visit(Regex.Replace(path, @"\W+", "-").Trim('-'), path);
        await ada.Field("Password").FillAsync(Node.Password);
        await ada.Button("Sign in").ClickAsync();
        await Check("code", "[name=code]");
        await Visit("rescue", $"/rescue/{await Get<Core.SigningIn.Rescue>().Start(Ada, asAdmin: true)}");
        await Visit("welcome", $"/welcome/{await Get<Links>().Invite(Ada)}");
        await Visit("verify", $"/verify/{await Get<Links>().Verify(Gael, "gael@team.example")}");
        await Visit("unsubscribe", $"/unsubscribe/{await Get<Core.Notifications.Unsubscribing>().SecretFor(Ada.Id, "ada@team.example")}");
        await Visit("forgot", "/forgot");
        await Visit("sign-in", "/sign-in");

        Assert.True(violations.Count == 0, string.Join('\n', violations));
    }
}
