using ChatWeb.Core.Chats.Unread;

namespace ChatWeb.Tests.Notifications;

public class MailTests() : NotifyingTest("--PathBase=/chat", "--Mail:From=Team chat <chat@team.example>")
{
    private const string Prefixed = $"{Site}/chat";

    [Fact]
    public async Task What_stays_unread_comes_as_one_mail_with_links_in_text_and_HTML()
    {
        var (address, direct, read) =
            (await GiveEmail(Gael), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]), await NewChat("Read"));
        var first = await SendMessage("@gael the first");
        await SendMessage("@gael seen in time", read);
        await Node.AdvanceClock(TimeSpan.FromMinutes(14));
        var second = await SendMessage("the second", direct);
        await Delete(await SendMessage("taken back", direct));
        await Get<ReadMarks>().Read(Gael.Id, read, ReadRange.UpTo(Stamp.Last));
        await Node.AdvanceClock(TimeSpan.FromSeconds(59));
        Assert.Empty(Mails.Attempts);

        await Node.AdvanceClock(TimeSpan.FromSeconds(2));
        await Node.AdvanceClock(TimeSpan.FromHours(1));

        var mail = await Mails.Receives(address);
        Assert.Single(Mails.Attempts);
        Assert.Equal(
            ("\"Team chat\" <chat@team.example>", "Unread messages from Ada in General, and in another chat"), (mail.From, mail.Subject));
        string[] links = [$"{Prefixed}/chats/{General}/messages/{first.Id}", $"{Prefixed}/chats/{direct}/messages/{second.Id}"];
        Assert.StartsWith(
            $"== General ==\n\nAda wrote:\n> @Gaël the first\n{links[0]}\n\n== Ada ==\n\nAda wrote:\n> the second\n{links[1]}\n\n-- \n",
            mail.Text);
        Assert.Equal(links, mail.Page.Links.Take(2).Select(link => link.GetAttribute("href")));
        Assert.Equal(["@Gaël the first", "the second"], mail.Page.QuerySelectorAll("div[dir]").Select(line => line.TextContent));
        Assert.EndsWith("@team.example>", mail.MessageId);
    }

    [Fact]
    public async Task A_mention_or_a_keyword_is_in_the_mail_however_much_came_before_it()
    {
        var (address, direct) = (await GiveEmail(Gael), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await Choose(AsGael, "what", ("level", "Everything"), ("keywords", "outage"));
        await SendMany(12, direct);
        await SendMessage("@gael look", direct);
        await SendMessage("an outage", direct);
        foreach (var name in Numbered(1, 20))
            await SendMessage("chatter", await NewChat(name));
        await Node.AdvanceClock(TimeSpan.FromSeconds(1));
        await SendMessage("@gael the last chat");

        await Node.AdvanceClock(MailDelay);

        var lines = (await Mails.Receives(address)).Page.QuerySelectorAll("div[dir]").Select(line => line.TextContent);
        Assert.Equal([.. Numbered(1, 8), "@Gaël look", "an outage", "@Gaël the last chat"], lines.Where(line => line != "chatter"));
    }

    [Fact]
    public async Task A_reminder_is_called_one_and_says_so_if_its_message_was_deleted()
    {
        var (address, message) = (await GiveEmail(Gael), await SendMessage("the secret"));
        (await AsGael.Post($"/chats/{General}/messages/{message.Id}/remind", ("when", "20m"))).Is(303);
        await Delete(message);
        await Node.AdvanceClock(TimeSpan.FromMinutes(21));
        await Get<Core.Saved.Reminders>().SendDue();
        await SendMessage("@gael hello");

        await Node.AdvanceClock(MailDelay);

        var mail = await Mails.Receives(address);
        Assert.Equal("A reminder, and unread messages", mail.Subject);
        Assert.Contains("[Reminder]\nAda wrote:\n> This message was deleted.\n", mail.Text);
        Assert.Equal("Reminder", mail.Page.QuerySelector("i").TextContent);
        Assert.Equal(["This message was deleted."], (await AsGael.Get("/saved")).Is(200, "Due").Texts(".kept a > span[dir]"));
        (await AsGael.Post($"/chats/{General}/messages/{message.Id}/remind", ("when", "1h"))).Is(303);
    }

    [Fact]
    public async Task Line_breaks_and_markup_in_names_and_messages_stay_text()
    {
        const string Name = "<img src=x> =?utf-8?q?=0D=0ABcc:x?=";
        var address = await GiveEmail(Gael);
        await Get<PersonRenamer>().Rename(Ada.Id, Name);
        var chat = await NewChat("</h2><script>");
        // An import can bring a name that no form would take.
        await Get<Database>().Run("update chats set name = name || E'\\r\\nBcc: thief@team.example' where id = @chat", new { chat });
        await SendMessage("@gael <a href=x>one</a>\r\n.\r\nRCPT TO:<thief>\n\nStop these mails:", chat);

        await Node.AdvanceClock(MailDelay);

        var mail = await Mails.Receives(address);
        Assert.Equal($"Unread message from {Name} in </h2><script> Bcc: thief@team.example", mail.Subject.Replace("\u200B", ""));
        Assert.DoesNotContain(mail.Headers, header => header.StartsWith("Bcc", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(
            ["> @Gaël <a href=x>one</a>", "> .", "> RCPT TO:<thief>", "> ", "> Stop these mails:"], mail.Text.Split('\n')[3..8]);
        Assert.Empty(mail.Page.QuerySelectorAll("img, script, a[href=x]"));
        Assert.Equal(Name, mail.Page.QuerySelector("bdi").TextContent);
    }

    [Fact]
    public async Task A_mail_of_a_flood_stays_short_and_hidden_text_stays_out_of_it()
    {
        var (address, direct) = (await GiveEmail(Gael), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await SendMessage(new string('x', Limits.MaxMessageLength), direct);
        await SendMany(70, direct);
        foreach (var name in Numbered(1, 21))
            await SendMessage("@gael", await NewChat(name));
        await Node.AdvanceClock(MailDelay);
        var mail = await Mails.Receives(address);
        Assert.InRange(mail.Text.Length, 1000, 5000);
        Assert.Contains("2 more chats have unread messages", mail.Text);

        await Choose(AsGael, "how", ("mail", "on"), ("hide", "on"));
        await SendMessage("the secret", direct);
        await Node.AdvanceClock(MailDelay);

        mail = await Mails.Receives(address, 2);
        Assert.DoesNotContain("secret", mail.Subject + mail.Text + mail.Html);
    }

    [Fact]
    public async Task One_click_in_a_mail_program_unsubscribes_and_merely_opening_the_link_does_not()
    {
        var address = await GiveEmail(Gael);
        await SendMessage("@gael");
        await Node.AdvanceClock(MailDelay);
        var (mail, stranger) = (await Mails.Receives(address), new Client(Node.Url));
        var link = mail.Link(Prefixed, "unsubscribe");
        Assert.Contains($"List-Unsubscribe: <{Prefixed}{link}>", mail.Headers);
        Assert.Contains("List-Unsubscribe-Post: List-Unsubscribe=One-Click", mail.Headers);

        (await stranger.Get(link)).Is(200, "Stop these mails?");
        await GiveEmail(Ada);
        (await stranger.Post(link.Replace($"/{Gael.Id}-", $"/{Ada.Id}-"))).Is(404);
        await SendMessage("@gael is queued");
        await Node.WaitForJobs();
        var click = Client.Form(("List-Unsubscribe", "One-Click"));
        (await stranger.Send(HttpMethod.Post, link, click, [("Sec-Fetch-Site", "cross-site")])).Is(200, "Mail is off");

        await Node.AdvanceClock(MailDelay);
        Assert.Single(Mails.Attempts);
    }

    [Fact]
    public async Task A_mail_that_is_put_off_is_sent_again_under_the_same_id_and_a_refused_one_is_shown_to_admins()
    {
        var busy = await GiveEmail(Gael, "busy@team.example");
        await SendMessage("@gael");
        await Node.AdvanceClock(MailDelay);
        await Node.AdvanceClock(TimeSpan.FromSeconds(1));
        await Mails.Receives(busy);
        Assert.Equal((2, 1), (Mails.Attempts.Count(), Mails.Attempts.DistinctBy(mail => mail.MessageId).Count()));

        await GiveEmail(Gael, "unknown@team.example");
        await SendMessage("@gael");
        await Node.WaitForJobs();
        Assert.Equal(["1", "1", "0"], (await AsAda.Get("/admin/notifications")).Texts("#mail dd"));
        await Node.AdvanceClock(MailDelay);

        (await AsAda.Get("/admin/notifications")).Is(200, "The mail server answered 550: No such mailbox");
        Assert.Equal(0, await Node.WaitingJobs());
    }
}
