using ChatWeb.Core.Backup;
using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Chats;

public class ReadMarkTests : SiteTest
{
    [Fact]
    public async Task An_edit_that_adds_a_mention_marks_the_member_until_they_see_that_message()
    {
        var (first, second) = (await SendMessage("one"), await SendMessage("two"));
        await Read(second);

        await Edit(first, "one, for @gael and @ada");

        Assert.Equal(["@"], await Marks());
        Assert.Empty((await AsAda.Get("/inbox")).Texts(".marks"));
        await Read(second, $"&from={second.Created}");
        Assert.Equal(["@"], await Marks());
        await Read(second, $"&from={first.Created}");
        Assert.Empty(await Marks());
        await Edit(first, "one, still for @gael");
        Assert.Empty(await Marks());
    }

    [Fact]
    public async Task A_late_mention_survives_a_backup_and_goes_with_the_mention()
    {
        var message = await SendMessage("one");
        await Read(message);
        await Edit(message, "one @gael");
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        await Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: true);
        Assert.Equal(["@"], await Marks());

        await Edit(message, "one after all");

        Assert.Empty(await Marks());
    }

    [Fact]
    public async Task Reading_a_thread_reads_its_replies_and_nothing_between_them()
    {
        var root = await SendMessage("root");
        await SendMessage("early reply", replyTo: root);
        var between = await SendMessage("in the chat");
        var reply = await SendMessage("reply for @gael", replyTo: root);
        Assert.Equal(["@", "4"], await Marks());

        await Read(reply, $"&thread={root.Id}");

        Assert.Equal(["1"], await Marks());
        Assert.Equal($"{between.Created.Value - 1}", (await AsGael.Get("/inbox")).Attribute(".row", "data-read"));
        await Read(between);
        Assert.Empty(await Marks());
        await AsGael.Post($"/chats/{General}/messages/{reply.Id}/unread");
        Assert.Equal(["@", "1"], await Marks());
    }

    [Fact]
    public async Task A_reply_read_in_its_thread_without_script_is_seen_by_the_other_person()
    {
        var chat = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        var root = await SendMessage("root", chat);
        var reply = await SendMessage("reply", chat, replyTo: root);

        var thread = await AsGael.Get($"/chats/{chat}/threads/{root.Id}");
        (await AsGael.Get(thread.Attribute("#panel noscript img", "src"))).Is(204);

        Assert.Equal(reply.Created, (await Get<ChatList>().Of(Ada.Id)).Single(row => row.Id == chat).Seen);
    }

    private async Task Read(Message through, string more = "") =>
        (await AsGael.Post($"/chats/{General}/read?through={through.Created}{more}")).Is(204);

    private async Task<string[]> Marks() => (await AsGael.Get("/inbox")).Texts(".mentioned, .count");
}
