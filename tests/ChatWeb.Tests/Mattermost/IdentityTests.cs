namespace ChatWeb.Tests.Mattermost;

/// <summary>A post has no id, so it is known by its time, its author and what it says.</summary>
public class IdentityTests : MattermostTest
{
    private const string Threads = """
        select m.content || coalesce(' < ' || root.content, '') from messages m left join messages root on root.id = m.thread_id
        where not m.deleted order by 1
        """;

    [Fact]
    public async Task Posts_of_one_millisecond_are_all_kept_once_with_their_own_replies()
    {
        Lines.AddRange(
            Post("bo", 1, "a", Replies(Said("ines", 1, "to a"))), Post("bo", 1, "b", Replies(Said("ines", 7, "to b"))), Post("ines", 1, "a"),
            Post("bo", 1, "twin"), Post("bo", 1, "twin"));
        var first = await Import();
        Lines.Reverse();

        var second = await Import();

        Assert.Equal(["a", "a", "b", "to a < a", "to b < b", "twin", "twin"], await Rows(Threads));
        Assert.Equal((7, 0, 0, 7), (first.Imported, second.Imported, second.Updated, second.AlreadyPresent));
    }

    [Fact]
    public async Task A_later_export_edits_the_right_one_of_a_millisecond_and_an_earlier_one_takes_nothing_back()
    {
        Lines.AddRange(Post("bo", 1, "a"), Post("bo", 1, "b", Replies(Said("ines", 2, "reply"))));
        var earlier = Zip();
        await Import(earlier);
        Lines[^1] = Lines[^2];
        Lines[^2] = Post("bo", 1, "b, edited", $"'edit_at':{Noon + 5}," + Replies(Said("ines", 2, "reply"), Said("ines", 3, "another")));

        var report = await Import();
        await Import(earlier);

        Assert.Equal(["a", "another < b, edited", "b, edited", "reply < b, edited"], await Rows(Threads));
        Assert.Equal((1, 1, 2), (report.Imported, report.Updated, report.AlreadyPresent));
    }

    [Fact]
    public async Task One_that_was_deleted_here_stays_deleted_beside_its_twin()
    {
        Lines.AddRange(Post("bo", 1, "a"), Post("bo", 1, "b"));
        await Import();
        await Get<MessageEditor>().Delete(await Imported("bo"), await Chat(), await Get<Database>().Find<MessageId>("select id from messages where content = 'a'"));
        Lines.Reverse();

        await Import();

        Assert.Equal(["b"], await Rows(Threads));
    }

    [Fact]
    public async Task A_post_that_is_new_in_a_stored_millisecond_replaces_none()
    {
        Lines.Add(Post("bo", 1, "a"));
        await Import();
        Lines[^1] = Post("bo", 1, "b");

        await Import();

        Assert.Equal(["a", "b"], await Rows(Threads));
    }

    [Fact]
    public async Task A_millisecond_is_matched_whole_across_the_end_of_a_batch()
    {
        Lines.AddRange(Enumerable.Range(0, 504).Select(i => Post("bo", Math.Min(i, 497), $"m{i}")));

        var (first, second) = (await Import(), await Import());

        Assert.Equal((504, 504), (first.Imported, second.AlreadyPresent));
    }
}
