using ChatWeb.Core.Moderation;

namespace ChatWeb.Tests.Moderation;

/// <summary>Mei reports what Gaël writes to her. Ada, the admin, is not in their chat.</summary>
public class ReportTests : SiteTest
{
    private ChatId direct;
    private Message rude;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        rude = await SendMessage("<b>rude</b>", direct, Gael, replyTo: await SendMessage("private context", direct, Mei));
    }

    [Fact]
    public async Task The_queue_shows_the_message_alone_and_once_however_often_it_is_reported()
    {
        await Report(rude, "Insult");
        await Report(rude, "");

        var queue = (await AsAda.Get("/admin/reports")).Is(200, "Reports (1)");

        Assert.Equal(["<b>rude</b>"], queue.Texts(".reported .text"));
        Assert.Matches(@"Reported by Mei[\s\S]*Insult", Assert.Single(queue.Texts(".reported")));
        Assert.DoesNotContain("private context", queue.Text);
        Assert.DoesNotContain($"/chats/{direct}", queue.Text);
    }

    [Fact]
    public async Task Admins_are_told_until_the_queue_is_empty()
    {
        await Report(rude);
        Assert.Single((await AsAda.Get("/admin/people")).Texts(".admin-notice"));

        (await AsAda.Post("/admin/reports?handler=dismiss", ("id", rude.Id))).Is(303);

        Assert.Empty((await AsAda.Get("/admin/people")).Texts(".admin-notice"));
        Assert.Equal(0, await Get<Reports>().Count());
        Assert.Contains(rude.Content, await Stored(direct));
    }

    [Fact]
    public async Task An_admin_deletes_a_reported_message_of_a_chat_that_they_are_not_in_but_no_other()
    {
        await Report(rude);

        (await AsAda.Post("/admin/reports?handler=delete", ("id", rude.Id))).Is(303);
        var unreported = await AsAda.Post("/admin/reports?handler=delete", ("id", rude.ReplyTo));

        Assert.Equal(["private context", Message.Tombstone.English], (await AsMei.Get($"/chats/{direct}")).Messages);
        (await AsAda.Get(unreported.Header("Location"))).Is(200, "decided on already");
        Assert.Equal(0, await Get<Reports>().Count());
    }

    [Fact]
    public async Task An_admin_deactivates_the_writer_from_the_queue()
    {
        await Report(rude);

        (await AsAda.Post("/admin/reports?handler=deactivate", ("id", Gael.Id))).Is(303);

        (await AsGael.Api("GET", "/me")).Is(401);
        (await AsAda.Get("/admin/reports")).Is(200, "· Deactivated");
    }

    [Fact]
    public async Task An_edit_does_not_hide_what_was_reported()
    {
        await Report(rude);
        await Edit(rude, "kind words");

        Assert.Equal(["kind words", "<b>rude</b>"], (await AsAda.Get("/admin/reports")).Texts(".reported > blockquote"));
    }

    [Fact]
    public async Task Its_writer_can_delete_the_text_but_not_the_report()
    {
        await Report(rude);
        await Delete(rude);

        Assert.DoesNotContain("rude", (await AsAda.Get("/admin/reports")).Is(200, "has been deleted since").Text);
    }

    [Fact]
    public async Task A_file_opens_for_admins_only_while_its_report_waits()
    {
        await AsGael.Upload(direct, "rude.txt", [7]);
        var message = await LastMessage(direct);
        var path = $"/admin/reports/{message.Id}/file";
        (await AsAda.Get(path)).Is(404);

        await Report(message);
        Assert.Equal([7], await AsAda.Bytes(path));

        await Get<Reports>().Dismiss(Ada, message.Id);
        (await AsAda.Get(path)).Is(404);
    }

    [Fact]
    public async Task Someone_who_only_reads_an_open_group_can_report_in_it()
    {
        await Report(await SendMessage("spam", from: Gael));

        Assert.Equal(1, await Get<Reports>().Count());
    }

    [Fact]
    public async Task A_message_of_another_chat_cannot_be_reported_through_ones_own()
    {
        var secret = await SendMessage("secret", await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));

        (await AsMei.Post($"/chats/{direct}/messages/{secret.Id}/report")).Is(404);

        Assert.Equal(0, await Get<Reports>().Count());
    }

    private async Task Report(Message message, string reason = "") =>
        (await AsMei.Post($"/chats/{message.ChatId}/messages/{message.Id}/report", ("reason", reason))).Is(303);
}
