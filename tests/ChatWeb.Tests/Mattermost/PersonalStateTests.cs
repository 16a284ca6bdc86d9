using ChatWeb.Core.Inbox;
using ChatWeb.Core.Saved;

namespace ChatWeb.Tests.Mattermost;

/// <summary>Read marks, favourites, followed threads and saved messages.</summary>
public class PersonalStateTests : MattermostTest
{
    private void KimHas(string state)
    {
        Lines.RemoveAll(line => line.Contains("'username':'kim'"));
        Lines.Add(User("kim", "", In("town-square", state)));
    }

    private async Task<ChatRow> RowOf(string username) => await Row(await Imported(username), await Chat());

    [Fact]
    public async Task What_someone_had_not_read_there_is_unread_for_them_alone()
    {
        KimHas($"'last_viewed_at':{Noon + 2}");
        Lines.AddRange(Post("bo", 1, "read"), Post("bo", 2, "read"), Post("ines", 2, "read too"), Post("bo", 3, "unread @kim"), Post("bo", 4, "unread"));

        await Import();

        var row = await RowOf("kim");
        Assert.Equal((2, true), (row.Unread, row.HasUnreadMention));
        Assert.Equal((0, 0), ((await RowOf("ines")).Unread, (await RowOf("mei")).Unread));
    }

    [Fact]
    public async Task An_unread_post_notifies_nobody()
    {
        KimHas("'last_viewed_at':0");
        await Import();
        Lines.Add(Post("bo", DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() + 60_000 - Noon, "@kim @channel https://a.example"));

        await Import();

        Assert.Equal(1, (await RowOf("kim")).Unread);
        await Node.WaitForJobs();
        Assert.Equal(["true"], await Rows("select imported::text from messages"));
    }

    [Fact]
    public async Task A_later_export_moves_a_mark_forward_but_not_past_what_was_written_here()
    {
        KimHas("'last_viewed_at':0");
        Lines.AddRange(Post("bo", 1, "one"), Post("bo", 2, "two"));
        await Import();
        await SendMessage("written here", await Chat(), Mei);
        KimHas($"'last_viewed_at':{DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() + 60_000}");

        await Import();

        Assert.Equal(1, (await RowOf("kim")).Unread);
    }

    [Fact]
    public async Task A_favourite_and_a_mute_are_given_once()
    {
        const string State = "select concat(is_favourite, muted) from members join people on id = person_id where username = 'kim'";
        KimHas("'favorite':true,'notify_props':{'mark_unread':'mention'}");
        await Import();
        var first = await Rows(State);
        await Get<ChatListPreferences>().SetFavourite((await Imported("kim")).Id, await Chat(), on: false);

        await Import();

        Assert.Equal(["tt", "ft"], [.. first, .. await Rows(State)]);
    }

    [Fact]
    public async Task A_follower_has_the_replies_unread_that_they_had_not_seen()
    {
        string Thread(params string[] more) => Post("ines", 1, "root", Replies([Said("bo", 2, "seen"), Said("bo", 3, "unseen"), .. more]) +
            $",'thread_followers':[{{'user':'ines','last_viewed':{Noon + 2}}},{{'user':'bo'}}]");
        Lines.Add(Thread());
        await Import();
        var (ines, bo) = (await Imported("ines"), await Imported("bo"));
        var first = await UnreadReplies(ines);
        Assert.True((await RowOf("ines")).HasUnreadThread);
        Lines[^1] = Thread(Said("bo", 4, "new"));

        await Import();

        Assert.Equal((1, 2, 0), (first, await UnreadReplies(ines), await UnreadReplies(bo)));
        Assert.Equal(["root"], (await Get<FollowedThreads>().Of(bo.Id, [], 1)).Items.Select(root => root.Content));
    }

    [Fact]
    public async Task Saved_messages_come_and_one_removed_here_stays_so()
    {
        Lines.Add(Post("bo", 1, "root", "'flagged_by':['ines']," + Replies(Said("bo", 2, "reply", "'flagged_by':['ines']"))));
        await Import();
        var ines = await Imported("ines");
        async Task<List<Message>> Saved() => [.. (await Get<SavedMessages>().Of(ines.Id, 1)).Items.Select(each => each.Message)];
        var first = await Saved();
        await Get<SavedMessages>().Remove(ines.Id, first[0]);

        await Import();

        Assert.Equal(["reply", "root", "root"], first.Concat(await Saved()).Select(message => message.Content));
    }
}
