using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Messages;

/// <summary>Mentions that notify nobody, or only once.</summary>
public class QuietMentionTests : SiteTest
{
    [Theory]
    [InlineData("> @all deploy now", "@all")]
    [InlineData("> - **@gael** deploy now", "@Gaël")]
    [InlineData("~~@here~~ never mind", "@here")]
    [InlineData("~~ask ＠gael~~", "@Gaël")]
    public async Task A_quoted_or_struck_mention_shows_and_notifies_nobody(string typed, string shown)
    {
        var sent = (await Compose(AsAda, typed)).Is(200);

        Assert.Equal([shown], sent.Texts(".mention:not(.audience)"));
        Assert.Equal("", sent.Attribute("article", "data-mentions"));
        Assert.False((await Row(Gael)).Mentioned);
    }

    [Theory]
    [InlineData("commonmark")]
    [InlineData("chat")]
    public async Task A_quote_from_a_program_notifies(string format)
    {
        (await AsAda.Api("POST", $"/chats/{General}/messages", new { content = "> @all the disk is full", format })).Is(201);

        Assert.True((await Row(Gael)).Mentioned);
    }

    [Fact]
    public async Task A_name_that_also_stands_outside_the_quote_notifies()
    {
        await Compose(AsAda, "> @gael said so\n@gael did you?");

        Assert.True((await Row(Gael)).Mentioned);
    }

    [Fact]
    public async Task An_edit_notifies_by_where_the_name_now_stands()
    {
        await Compose(AsAda, "> @gael");
        var message = await LastMessage();

        await Edit(message, "@gael");
        Assert.True((await Row(Gael)).Mentioned);

        await Edit(message, "~~@gael~~");
        Assert.False((await Row(Gael)).Mentioned);
        Assert.Equal(["@Gaël"], (await AsAda.Get($"/chats/{General}/messages")).Texts(".mention"));
    }

    [Fact]
    public async Task Erasing_a_person_rewrites_their_quoted_and_full_width_mentions()
    {
        await Compose(AsAda, "> @gael and ＠Ｇａｅｌ");

        await Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: false);

        Assert.Matches("^> @erased-\\w+ and @erased-\\w+$", (await Stored()).Single());
        Assert.Equal(["@Erased person", "@Erased person"], (await AsAda.Get($"/chats/{General}/messages")).Texts(".mention"));
    }

    [Fact]
    public async Task A_custom_emoji_shows_whatever_its_case()
    {
        await Compose(AsAda, ":OtterWave:");
        await AsAda.Get($"/chats/{General}/messages");

        await Get<CustomEmojis>().Add(Ada, "otterwave", Samples.Png());

        Assert.Equal(":otterwave:", (await AsAda.Get($"/chats/{General}/messages")).Attribute(".large img.emoji", "alt"));
    }

    [Fact]
    public async Task An_all_in_a_thread_marks_that_reply_and_no_later_one()
    {
        var root = await SendMessage("plan");
        await Get<ChatListPreferences>().ReadAll(Gael.Id);
        await Reply(root, "@all look");
        await Reply(root, "more");
        Assert.Equal(1, await UnreadReplies(Gael));
        Assert.True((await Row(Gael)).Mentioned);

        await Get<ReadMarks>().ReadThread(Gael.Id, General, root.Id, ReadRange.UpTo(await Head()));
        await Reply(root, "and more");

        Assert.False((await Row(Gael)).IsMarked);
        Assert.False((await Get<FollowedThreads>().MarkOf(Gael.Id, root.Id)).Follows);
        Assert.Empty((await Get<FollowedThreads>().Of(Gael.Id, [], 1)).Items);
    }

    [Fact]
    public async Task Someone_who_follows_a_thread_goes_on_following_after_an_all()
    {
        var root = await SendMessage("plan", from: Gael);
        await Reply(root, "@all look");
        await Reply(root, "more");

        Assert.Equal(2, await UnreadReplies(Gael));
    }
}
