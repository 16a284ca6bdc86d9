using ChatWeb.Core.Backup;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Export;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;

namespace ChatWeb.Tests.Notifications;

public class PushTests : NotifyingTest
{
    [Fact]
    public async Task A_push_names_the_chat_and_sender_shows_the_text_and_leads_to_the_message()
    {
        var browser = await Pushes.Subscribe(AsGael);
        await SendMessage("unread, but not for Gaël");
        var message = await SendMessage("@gael **is it** ~~Monday~~\n<b>Friday</b>?");

        await Node.AdvanceClock(TimeSpan.FromSeconds(2.9));
        Assert.Empty(Pushes.Attempts);
        await Node.AdvanceClock(TimeSpan.FromSeconds(0.2));

        var push = await Pushes.Receives(browser);
        Assert.Equal(("Ada in General", "@Gaël is it ~Monday~\n<b>Friday</b>?"), (push["title"], push.Body));
        Assert.Equal($"{Site}/chats/{General}/messages/{message.Id}", push["navigate"]);
        Assert.Equal((8030, 2), (push.Json.GetProperty("web_push").GetInt32(), push.Json.GetProperty("app_badge").GetInt32()));
        Assert.Equal(((await AsGael.Get("/notifications/key")).Text, Site), (push.Key, push.Contact));
    }

    [Fact]
    public async Task The_badge_counts_a_mention_in_a_thread_and_no_other_reply()
    {
        var (browser, root) = (await Pushes.Subscribe(AsGael), await SendMessage("root", from: Gael));
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(Stamp.Last));

        await Reply(root, "no mention");
        await Reply(root, "for @gael");
        await Node.AdvanceClock(Delay);

        Assert.Equal(1, (await Pushes.Receives(browser)).Json.GetProperty("app_badge").GetInt32());
    }

    [Fact]
    public async Task The_longest_names_and_messages_of_any_characters_fit_in_a_push()
    {
        var browser = await Pushes.Subscribe(AsGael);
        await Get<PersonRenamer>().Rename(Ada.Id, string.Concat(Enumerable.Repeat("😀", 80)));
        var chat = await NewChat(string.Concat(Enumerable.Repeat("🎉", 80)));
        foreach (var (i, unit) in new[] { "a", "猫", "😀", "\u0001", "\"", "\u0301" }.Index())
        {
            await SendMessage("@gael " + string.Concat(Enumerable.Repeat(unit, Limits.MaxMessageLength - 6)), chat);
            await Node.AdvanceClock(Delay);

            var push = await Pushes.Receives(browser, i + 1);
            Assert.Matches("^@Gaël[^\uFFFD]*…$", push.Body);
            Assert.StartsWith("😀😀", push["title"]);
        }
    }

    [Fact]
    public async Task A_direct_chat_goes_by_its_sender_a_file_by_its_name_and_hidden_text_stays_at_home()
    {
        var (browser, direct) = (await Pushes.Subscribe(AsGael), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await AsAda.Upload(direct, "plan.pdf", [1]);
        await Node.AdvanceClock(Delay);
        Assert.Equal(("Ada", "📎 plan.pdf"), ((await Pushes.Receives(browser))["title"], (await Pushes.Receives(browser)).Body));

        await Choose(AsGael, "how", ("hide", "on"));
        await SendMessage("the secret", direct);
        await Node.AdvanceClock(Delay);

        var push = await Pushes.Receives(browser, 2);
        Assert.Equal(("Ada", "New message"), (push["title"], push.Body));
        Assert.DoesNotContain("secret", push.Text);
    }

    [Fact]
    public async Task A_burst_in_one_chat_is_one_push_and_another_chat_has_its_own()
    {
        var (browser, direct) = (await Pushes.Subscribe(AsGael), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        foreach (var text in Numbered(1, 4))
        {
            await SendMessage(text, direct);
            await Node.AdvanceClock(TimeSpan.FromSeconds(2));
        }
        await SendMessage("@gael");
        await Node.AdvanceClock(Delay);

        await Pushes.Receives(browser, 2);
        Assert.Equal(["Ada (4 new): m4", "Ada in General: @Gaël"], Pushes.Attempts.Select(push => $"{push["title"]}: {push.Body}").Order());
        Assert.Equal(2, Pushes.Attempts.DistinctBy(push => push["tag"]).Count());
    }

    [Fact]
    public async Task A_flood_that_never_pauses_still_notifies_and_never_of_a_message_within_its_delay()
    {
        var (browser, direct) = (await Pushes.Subscribe(AsGael), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        for (var round = 0; round < 8; round++)
        {
            await SendMany(60, direct, first: round * 100);
            await Node.AdvanceClock(TimeSpan.FromSeconds(2));
        }

        Assert.Equal("m24", (await Pushes.Receives(browser)).Body);
        await Node.AdvanceClock(Delay);
        Assert.Equal("m759", (await Pushes.Receives(browser, 2)).Body);
    }

    [Fact]
    public async Task After_any_changes_a_chat_notifies_exactly_if_something_is_left_unread()
    {
        var browser = await Pushes.Subscribe(AsGael);
        await Choose(AsGael, "what", ("level", "Everything"));
        await StartNode();
        var churns = new List<RandomChanges>();
        foreach (var seed in Enumerable.Range(1, 12))
            churns.Add(new(Node, await NewChat($"Seed {seed}"), [Ada, Gael], seed));
        foreach (var randomChanges in Enumerable.Repeat(churns, 15).SelectMany(each => each))
            await (randomChanges.Random.Next(4) == 0 ? randomChanges.Read(Gael) : randomChanges.Step());

        await Node.AdvanceClock(Delay);

        var waiting = (await Get<ChatList>().Of(Gael.Id)).Where(row => row.IsUnread).ToList();
        Assert.InRange(waiting.Count, 2, 11);
        await Pushes.Receives(browser, waiting.Count);
        Assert.Equal(waiting.Select(row => $"chat-{row.Id}").Order(), Pushes.Attempts.Select(push => push["tag"]).Order());
    }

    [Fact]
    public async Task Settings_lists_tests_and_removes_devices_and_a_removed_one_does_not_renew_itself()
    {
        var browser = (await Pushes.NewBrowsers(1))[0];
        var phone = await Node.ClientOf(Gael);
        await phone.Send(
            HttpMethod.Post, "/notifications/devices", Client.Form(browser.Fields), [("User-Agent", "(Linux; Android 10) Chrome/140")]);
        await Pushes.Subscribe(AsGael);
        var page = await AsGael.Get("/settings/notifications");
        Assert.Matches("^Chrome on Android Added .*,A browser This device$", string.Join(',', page.Texts("#devices li span")));
        var id = ("id", page.Attribute("#devices li button", "value"));

        (await Choose(AsMei, "test", id)).Is(404);
        await Choose(AsMei, "remove", id);
        (await Choose(AsGael, "test", id)).Is(303);
        Assert.Equal("Notifications reach this device.", (await Pushes.Receives(browser)).Body);
        await Pushes.RespondWith(browser, 403);
        (await Choose(AsGael, "test", id)).Is(424, "127.0.0.1 answered 403");

        await Choose(AsGael, "remove", id);
        (await phone.Post("/notifications/devices", [.. browser.Fields, ("renews", 1)])).Is(409);
        Assert.Single(await Get<PushDevices>().Of(Gael.Id));
        (await phone.Post("/notifications/devices", browser.Fields)).Is(204);
        (await phone.Post("/notifications/devices", [.. (await Pushes.NewBrowsers(1))[0].Fields, ("renews", 1)])).Is(204);
        Assert.Equal(2, (await Get<PushDevices>().Of(Gael.Id)).Count(device => device.Endpoint != browser.Endpoint));
        Assert.Equal(2, (await Get<PushDevices>().Of(Gael.Id)).Count);
    }

    [Fact]
    public async Task Signing_out_expiry_or_another_persons_subscription_ends_that_device_alone()
    {
        var (other, expired, shared) = (await Node.ClientOf(Gael), await Node.ClientOf(Gael), await Node.ClientOf(Gael));
        var kept = await Pushes.Subscribe(AsGael);
        await Pushes.Subscribe(other);
        await Pushes.Subscribe(expired);
        var passedOn = await Pushes.Subscribe(shared);
        await SendMessage("@gael");
        await Node.WaitForJobs();

        await other.Post("/sign-out");
        await Get<Database>()
            .Run("update credentials set expires_at = now() where hash = @hash", new { hash = Secret.Hash(expired.SignIn) });
        (await AsAda.Post("/notifications/devices", passedOn.Fields)).Is(204);
        await Node.AdvanceClock(Delay);

        await Pushes.Receives(kept);
        Assert.Single(Pushes.Attempts);
    }

    [Fact]
    public async Task A_bad_subscription_is_refused_with_its_cause()
    {
        var browser = (await Pushes.NewBrowsers(1))[0];
        (Subscriber Given, string Cause)[] cases =
        [
            (browser with { Endpoint = "" }, "'endpoint' must be an https address"),
            (browser with { Endpoint = "https://127.0.0.2/push" }, "Outbound:Allow does not name it"),
            (browser with { P256dh = "AAAA" }, "'p256dh' must be a public key"),
            (browser with { P256dh = "BA" + new string('A', 85) }, "'p256dh' must be a public key"),
            (browser with { Auth = "?" }, "'auth' must be 16 bytes"),
        ];
        foreach (var (given, cause) in cases)
            (await AsGael.Post("/notifications/devices", given.Fields)).Is(400, cause);

        foreach (var (i, each) in (await Pushes.NewBrowsers(PushDevices.MaxCount + 1)).Index())
            (await AsGael.Post("/notifications/devices", each.Fields)).Is(i < PushDevices.MaxCount ? 204 : 413);
    }

    [Fact]
    public async Task Imports_and_restores_notify_nobody_and_a_restored_device_still_gets_the_next_push()
    {
        var (browser, address) = (await Pushes.Subscribe(AsGael), await GiveEmail(Gael));
        await Choose(AsGael, "what", ("level", "Everything"), ("keywords", "kept"));
        await SendMessage("unread in the backup, @gael");
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        var copy = await StartEmptyInstallation();

        await copy.Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: false);
        await Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: true);
        await Get<Database>().Run("delete from mentions; delete from messages; update follow_up_cursors set cursor = 0");
        Assert.Contains("Read 1 record", await Command("import", "slack", Folder["export.zip"], "--join", "gael").Success());
        await Task.WhenAll(Node.AdvanceClock(MailDelay), copy.AdvanceClock(MailDelay));
        Assert.Equal((0, 0), (Pushes.Attempts.Count(), Mails.Attempts.Count()));

        await copy.Get<MessageSender>().Send(new(General, Ada.Id, "afterwards"));
        await copy.AdvanceClock(MailDelay);
        var push = await Pushes.Receives(browser);
        Assert.Equal(("afterwards", (await AsGael.Get("/notifications/key")).Text), (push.Body, push.Key));
        Assert.Contains("afterwards", (await Mails.Receives(address)).Text);
        Assert.Equal(["kept"], (await copy.Get<NotificationPreferences>().Of(Gael.Id)).Keywords);
    }
}
