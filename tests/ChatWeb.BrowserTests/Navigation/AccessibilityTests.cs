using System.Text.RegularExpressions;
using ChatWeb.Core.Calls;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Teams;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.BrowserTests.Navigation;

/// <summary>Visits every page.</summary>
public class AccessibilityTests() : BrowserTest(
    PushService.Allowed, $"--Mail:Url=smtp://127.0.0.1:{ChildProcess.FreePort()}",
    $"--Oidc:Authority=http://127.0.0.1:{ChildProcess.FreePort()}", "--Oidc:ClientId=chat")
{
    [Theory]
    [MemberData(nameof(Inspector.Views), MemberType = typeof(Inspector))]
    [Trait("Category", "Slow")]
    public async Task No_page_has_an_axe_violation_an_untranslated_word_or_a_clipped_control(ColorScheme scheme, int width, string language)
    {
        var question = await SendMessage("Which **release** has the fix? See https://example.com/notes", from: Gael);
        var answer = await SendMessage("This one:\n```sh\ngit tag --contains 4f2a9c1\n```\n> It went out on Monday", replyTo: question);
        await Delete(await SendMessage("oops"));
        await Edit(await SendMessage("Thanks", from: Gael), "Thanks @ada, `v2.4` it is");
        await Get<MessageReactions>().React(Ada, General, answer.Id, "🎉", on: true);
        await Get<MessageReactions>().React(Gael, General, answer.Id, "🙏", on: true);
        await AsGael.Upload(General, "notes.pdf", new byte[70_000]);
        await AsGael.Upload(General, "photo.png", Samples.Png(240, 90));
        await SendMessage("@ada are you there?", await Get<ChatCreator>().GetOrCreateDirect(Gael, [Ada]), Gael);
        var left = await Get<ChatCreator>().GetOrCreateDirect(Mei, [Ada]);
        await SendMessage("Handing over:\n1. keys\n2. ~~desk~~\n\n| Task | Days |\n|---|--:|\n| Invoices :tada: | 2 |", left, Mei);
        await Get<Deactivation>().Set(Ada, Mei.Id, deactivated: true);
        var empty = await NewChat("Quiet corner", ChatKind.Private);
        await GiveEmail(Ada);
        await Get<JobHealth>().RecordFailure("Push", "push.example answered 503.");
        await using var pushes = await PushService.Start();
        await pushes.Subscribe(AsAda);
        await Node.AddPerson("kim", "Kim");
        await Traffic.Add(Node, "Messages", minutes: 600);
        await Traffic.Add(Node, "History", minutes: 2);
        var chat = $"/chats/{General}";
        var ada = await Open(Ada, "/", Inspector.Screen(scheme, width, language));
        var inspector = new Inspector(ada, Network.Url, scheme, Node)
        {
            Typed = "A message that was refused, lunch is here, Here is the plan.pdf, Page two is new, News, not a name, Inès, Connection",
        };

        // The headless shell blocks notifications.
        Task AsIfUnasked() => ada.Page.EvaluateAsync("() => { document.documentElement.dataset.push = 'unasked'; }");

        await AsIfUnasked();
        await inspector.Check("home", ".offer");
        await inspector.Current("chat", chat, ".message");
        await ada.Say("\0A message that was refused");
        await Expect(ada[".refused"]).ToBeVisibleAsync();
        await ada.Act("Thanks @Ada, v2.4 it is", "Reply");
        await ada.Composer.PressSequentiallyAsync("@");
        await inspector.Check("composing", "#suggestions li");
        await ada.Composer.FillAsync("");
        await ada.Button("Discard").ClickAsync();
        await ada.Act("Thanks @Ada, v2.4 it is", "Add a reaction");
        await inspector.Check("picker", "#picker");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Message("Thanks @Ada, v2.4 it is").HoverAsync();
        await ada.Button("More actions").ClickAsync();
        await inspector.Check("menu", "#menu");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Page.Keyboard.PressAsync("Control+k");
        await inspector.Check("switcher", "#switcher");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Say("@kim and @here, have a look");
        await Expect(ada[".outsiders"]).ToBeVisibleAsync();
        foreach (var name in Numbered(1, Mentions.LargeGroup))
            await Get<Members>().Join(await Node.AddPerson(name), General);
        await ada.Say("@all lunch is here");
        await inspector.Check("asking", ".question");
        var busy = await NewChat("Busy");
        var backlog = await SendMany(40, busy, Gael);
        await Reply(backlog[^3], "What do you think, @ada?", Gael);
        await inspector.Current("earlier-unread", $"/chats/{busy}/messages/{backlog[^2].Id}", "[data-action=first-unread]");
        using (Network.Inject(FaultKind.Stall, Send))
        {
            await ada["[type=file]"].SetInputFilesAsync(new FilePayload { Name = "plan.pdf", MimeType = "application/pdf", Buffer = [1] });
            await ada.Say("Here is the plan");
            await ada.Say("Page two is new");
            await inspector.Check("waiting", "[data-action=pass]");
        }
        await Expect(ada.Message("Page two is new")).ToBeVisibleAsync();
        await inspector.Current("deactivated", $"/chats/{left}", "table");
        await inspector.Current("empty", $"/chats/{empty}");
        await inspector.Current("failed", "/chats/999");
        await inspector.Current("thread", $"{chat}/threads/{question.Id}", "#panel h2");
        await inspector.Current("actions", $"{chat}/messages/{answer.Id}/actions");
        await inspector.Current("details", $"{chat}/details", "#panel h2");
        foreach (var path in new[] { "/chats/new", "/chats/browse", "/search?q=release", "/mentions", "/settings", "/admin/people", "/admin/cache", "/nowhere" })
            await inspector.Current(path.Split('/', '?').Last(part => !part.Contains('=')), path);
        await inspector.Current("delivery", "/admin/notifications");
        await inspector.Current("notifications", "/settings/notifications");
        await AsIfUnasked();
        await ada.Button("Pause").ClickAsync();
        await ada.Button("Save options").ScrollIntoViewIfNeededAsync();
        await inspector.Check("paused", ".paused");
        await ada.Page.GotoAsync($"{Network.Url}/admin/cache");
        await ada["main summary"].First.ClickAsync();
        await ada[".points"].First.ScrollIntoViewIfNeededAsync();
        await inspector.Check("figures", ".points");
        await ada.Page.GotoAsync($"{Network.Url}/admin/people");
        // Scrolling closes a menu, and a click that scrolls by itself is over before the page hears of that.
        await ada.Button($"Manage {Mei.Name}").ScrollIntoViewIfNeededAsync();
        await ada.Button($"Manage {Mei.Name}").ClickAsync();
        await inspector.Check("manage", ":popover-open");
        var news = await Get<ChatCreator>()
            .CreateGroup(Gael, ChatKind.Open, "News", [Ada, await Node.AddPerson("noor", "Noor", guest: true)], hasManagers: true);
        await SendMessage("The office is closed on Friday.", news, Gael);
        await Get<GroupSettings>().Rename(Gael, news, "Announcements");
        await Get<GroupSettings>().SetReadOnly(Gael, news, on: true);
        await inspector.Current("read-only", $"/chats/{news}", ".event");
        await Get<Managers>().Add(Gael, news, Ada.Id);
        await inspector.Current("managing", $"/chats/{news}/details", "#panel h2");
        await ada["#permissions summary"].ClickAsync();
        await ada.Button("Make private").ClickAsync();
        await inspector.Check("confirm", ".confirm:popover-open");
        await Get<AccountLinks>().Invite(Ada, new(IsSingleUse: true, IsForGuest: true, [news.Value]));
        await ada.Page.GotoAsync($"{Network.Url}/admin/people");
        await ada["main summary"].ClickAsync();
        await inspector.Check("inviting", "[name=guest]");
        await Node.AddUnclaimed("ines", "ines@team.example");
        await ada.Page.GotoAsync($"{Network.Url}/admin/people/import");
        await ada["textarea.user-list"].FillAsync("username,name\nines,Inès\nkim,Kim\nnot a name,");
        await ada.Button("Check the list").ClickAsync();
        await inspector.Check("planned", "#plan");
        await Authenticator.SetUp(AsAda);
        string[] trust =
        [
            "/admin/people?state=Waiting", "/admin/people/selected?do=AddToGroup&all=true", $"/admin/people/{Gael.Id}/merge?into={Mei.Id}",
            $"/admin/people/{Gael.Id}", "/admin/status", "/admin/groups", $"/admin/groups/{news}", "/admin/site", "/admin/record", "/settings/security",
            "/settings/security/codes", "/settings/security/passkey", "/second-factor", "/sign-in/sso", "/sign-in?again=1",
        ];
        foreach (var path in trust)
            await inspector.Current(Regex.Replace(path, @"\W+", "-").Trim('-'), path);
        await ada.Field("Password").FillAsync(Node.Password);
        await ada.Button("Sign in").ClickAsync();
        await inspector.Check("code", "[name=code]");
        await inspector.Current("rescue", $"/rescue/{await Get<Core.Auth.RescueLinks>().Start(Ada, asAdmin: true)}");
        await inspector.Current("welcome", $"/welcome/{await Get<AccountLinks>().Invite(Ada)}");
        await inspector.Current("verify", $"/verify/{await Get<AccountLinks>().Verify(Gael, "gael@team.example")}");
        await inspector.Current(
            "unsubscribe", $"/unsubscribe/{await Get<Core.Notifications.UnsubscribeLinks>().SecretFor(Ada.Id, "ada@team.example")}");
        await inspector.Current("forgot", "/forgot");
        await inspector.Current("sign-in", "/sign-in");

        inspector.FoundNothing();
    }

    [Theory]
    [MemberData(nameof(Inspector.Views), MemberType = typeof(Inspector))]
    [Trait("Category", "Slow")]
    public async Task Nor_does_any_part_of_a_lively_conversation(ColorScheme scheme, int width, string language)
    {
        var demo = await StartEmptyInstallation();
        var password = (await ActivatorUtilities.CreateInstance<Cli.Demo>(demo.Get<IServiceProvider>()).Fill()).Split(' ')[^1];
        var ada = await NewTab(await NewBrowser(null, Inspector.Screen(scheme, width, language)), $"{demo.Url}/sign-in");
        ada.Language = Languages.Find(language);
        await ada.SignIn("ada", password);
        var inspector = new Inspector(ada, demo.Url, scheme, demo) { Typed = "voice note.wav" };
        async Task Press(string name, ILocator control, string ready)
        {
            await control.ClickAsync();
            await inspector.Check(name, ready);
            await ada.Page.Keyboard.PressAsync("Escape");
        }

        await inspector.Current("list", "/", ".row");
        await Press("list-menu", ada.Button("More"), ":popover-open");
        await ada.SwitchTo("Release 2.4");
        await inspector.Check("release", ".replies");
        await Press("replies", ada[".replies"], "#panel .message");
        await Press("card", ada["a.author:has-text('Mei Tanaka')"].Last, "#dialog h2");
        await Press("chat-menu", ada.Button("More in this chat"), "#chat-menu");
        foreach (var (link, ready) in new[] { ("Pinned messages", "#panel .results"), ("Jump to a date", "#dialog h2") })
        {
            await ada.Button("More in this chat").ClickAsync();
            await Press(link.Split(' ')[0], ada.Link(link), ready);
        }
        foreach (var action in new[] { "Who reacted", "Remind me" })
        {
            await ada.Act("Found it. The page size was off by one:", action);
            await inspector.Check(action.Split(' ')[0], "#dialog h2");
            await ada.Page.Keyboard.PressAsync("Escape");
        }
        await ada.Composer.PressSequentiallyAsync(":sh");
        await inspector.Check("completing", "#suggestions li");
        await ada.Composer.FillAsync("");

        await ada.Page.GotoAsync(demo.Url);
        await ada.SwitchTo("Design review");
        await ada["#composer [type=file]"].SetInputFilesAsync(new FilePayload[]
        {
            new() { Name = "whiteboard.png", MimeType = "image/png", Buffer = Samples.Png(300, 3000) },
            new() { Name = "voice note.wav", MimeType = "audio/wav", Buffer = Samples.Wav(2) },
        });
        await inspector.Check("attaching", ".chip img");
        await using var web = await Website.Start();
        await demo.Get<SiteSettings>().ShowPreviews(Ada, on: true);
        await ada.Say($"See {web.Url}/article");
        await inspector.Check("media", ".link-preview");
        await Press("viewer", ada[".picture"].First, "#dialog img");
        await ada.Say($"```js\n// Counts.\n{string.Concat(Enumerable.Range(1, 40).Select(n => $"const n{n} = say(\"line\", {n});\n"))}```");
        await inspector.Check("folded", ".fold");
        await ada.Button("More in this chat").ClickAsync();
        await Press("files", ada.Link("Files"), "#panel h2");

        await inspector.Current(
            "unjoined", $"/chats/{await demo.Get<Database>().Find<long>("select id from chats where name = 'Running club'")}");
        foreach (var path in new[] { "/threads", "/saved", "/emoji", "/emoji/import", "/settings/profile", "/search?q=from:mei+has:file" })
            await inspector.Current(path.Split('/', '?').Last(part => !part.Contains('=')) + "-page", path);
        await inspector.Current("keys", "/keys", "h1, h2");

        inspector.FoundNothing();
    }

    [Theory]
    [MemberData(nameof(Inspector.Views), MemberType = typeof(Inspector))]
    [Trait("Category", "Slow")]
    public async Task Nor_does_any_way_to_write(ColorScheme scheme, int width, string language)
    {
        await Get<CallLinks>().SetPattern(Ada, "https://meet.example.org/{room}");
        await Get<TeamEditor>().Replace(Ada, "oncall", [Gael, Mei]);
        var source = await SendMessage("We ship on **Friday**, if `main` is green.", await NewChat("Board", ChatKind.Private), Gael);
        var share = await Get<MessageSharing>().Share(new(General, Ada.Id, "Good news"), source.ChatId, source.Id, isWarned: true);
        await Get<MessageSender>().Send(share);
        var poll = await SendPoll();
        await Get<PollVotes>().Replace(Ada, General, poll.Id, [1]);
        await Get<PollVotes>().Replace(Gael, General, poll.Id, [0]);
        await Compose(AsGael, "/call");
        await Get<ScheduledMessages>().Add(new(General, Ada.Id, "Good morning, all"), Stamp.At((await Node.Now()).AddDays(1)));
        var ada = await Open(Ada, options: Inspector.Screen(scheme, width, language));
        var inspector = new Inspector(ada, Network.Url, scheme, Node)
        {
            Typed = "Soup, Pizza, Salad, a draft with a list, me to pay at 3pm",
        };

        await ada.Say("@oncall and @nobody, the disk is full");
        await ada.Field("Formatting and more").ClickAsync();
        await inspector.Check("cards", ".unreached");
        await ada.Button("Dismiss").ClickAsync();
        await ada.Composer.FillAsync("/");
        await inspector.Check("commands", "#suggestions li");
        await ada.Composer.FillAsync("A **draft**:\n- with a list");
        await ada.Button("Preview").ClickAsync();
        await ada.Message("Lunch?").HoverAsync();
        await inspector.Check("preview", ".draft");
        await ada.Button("Close the preview").ClickAsync();
        foreach (var name in new[] { "Help with writing", "New poll", "Start a call", "Send later", "Voters" })
        {
            await (name == "Voters" ? ada[".ballot footer a"] : ada.Link(name).Or(ada.Button(name))).ClickAsync();
            await inspector.Check(name.Replace(' ', '-'), "#dialog[open] h2");
            await ada.Page.Keyboard.PressAsync("Escape");
        }
        await inspector.Current("source", $"/chats/{source.ChatId}");
        await ada.Act("We ship on Friday, if main is green.", "Share");
        await inspector.Check("share", "#dialog[open] h2");
        foreach (var path in new[] { "/teams", "/teams/oncall", "/scheduled" })
            await inspector.Current(path[1..].Replace('/', '-'), path);
        await ada.Link("Edit").ClickAsync();
        await inspector.Check("scheduled-edit", "[name=at]");

        inspector.FoundNothing();
    }

    [Theory]
    [MemberData(nameof(Inspector.Views), MemberType = typeof(Inspector))]
    [Trait("Category", "Slow")]
    public async Task Nor_does_catching_up(ColorScheme scheme, int width, string language)
    {
        var (release, design) = (await NewChat("Release 2.4"), await NewChat("Design review", ChatKind.Private));
        await Get<GroupSettings>().SetEmoji(Ada, design, "🎨");
        await Get<GroupSettings>().SetPicture(Ada, release, Samples.Png());
        await Get<Core.Profiles.ProfileEditor>().SetTitleAndZone(Ada.Id, "Release manager", "Europe/Lisbon");
        await Get<TeamEditor>().Replace(Ada, "oncall", [Ada, Gael]);
        await SendMany(14);
        await SendMessage("The new icons are in. Do they read well at **16 px**?", design);
        await Reply(await SendMessage("Who takes the changelog?", release, Gael), "I can, after lunch");
        await Get<MessageReactions>().React(Ada, release, (await SendMessage("@oncall the build is red", release)).Id, "👀", on: true);
        var gael = await Open(Gael, "/people", Inspector.Screen(scheme, width, language));
        var inspector = new Inspector(gael, Network.Url, scheme, Node);
        await inspector.Check("directory", ".directory");
        await inspector.Current("unread-mentions", "/mentions", ".results .unread");
        await inspector.Current("search-dates", "/search?q=build&after=2020-01-01", ".results");
        await Get<ChatListLayouts>().Add(Gael.Id, "Projects", release);
        await Get<ChatListLayouts>().Add(Gael.Id, "Studio", design);
        await Get<ChatListLayouts>().SetFolded(Gael.Id, ChatListLayout.Others, on: true);
        await inspector.Current("list-settings", "/inbox/settings");
        await inspector.Current("sections", "/chats", ".folded");
        await gael.Row("Release").Locator("+ button").ClickAsync();
        await inspector.Check("row-menu", "#row-menu");
        await Get<ChatListLayouts>().SetLook(Gael.Id, isByName: true, isCompact: true);
        await inspector.Current("compact", "/chats", ".compact");
        await inspector.Current("new-replies", "/threads", ".run");
        await inspector.Current("catch-up", "/unread", ".run");
        await gael.Button("Mark read").First.ClickAsync();
        await inspector.Check("marked-read", "[data-state=Read]");
        await gael.Link("Add a reaction").First.ClickAsync();
        await inspector.Check("react", "#dialog h2");

        inspector.FoundNothing();
    }
}
