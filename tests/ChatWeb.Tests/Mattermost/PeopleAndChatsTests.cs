using ChatWeb.Core.Erasure;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Mattermost;

public class PeopleAndChatsTests : MattermostTest
{
    private const string Chats = """
        select concat_ws(' ', kind, nullif(name, ''), case when archived then 'archived' end, (
            select string_agg(username || case when is_manager then '*' else '' end, ',' order by username)
            from members join people p on p.id = person_id where chat_id = c.id)) collate "C"
        from chats c where source_id is not null order by 1
        """;

    [Fact]
    public async Task People_come_with_their_names_addresses_and_states()
    {
        Lines.AddRange(
            User("gone", "'delete_at':1500000000000"), User("visitor", "'roles':'system_guest'"), User("ada", "'roles':'system_user system_admin'"),
            Line("bot", "'username':'builds','owner':'ada','display_name':'Build Bot'"), Post("stranger", 1, "who am I?"));

        var report = await Import();

        Assert.Equal(
            [
                "ada-2 ada ada@team.example", "bo Bo bo@team.example", "builds Build Bot bot", "gone gone gone@team.example deactivated",
                "ines Inês Lobo ines@team.example", "stranger stranger guest", "visitor visitor visitor@team.example guest",
            ],
            await Rows("""
                select concat_ws(' ', username, name, imported_email, case when is_bot then 'bot' when is_guest then 'guest'
                    when is_deactivated then 'deactivated' when is_admin then 'admin' end)
                from people where source_id is not null order by username
                """));
        Assert.Equal((7, 1), (report.PeopleAdded, report.LeftOut["roles of Mattermost's system admins"]));
        Assert.Equal(["ada-2"], report.NumberedUsernames);
    }

    [Fact]
    public async Task A_profile_has_its_picture_position_and_status()
    {
        Lines.AddRange(
            User("kim", "'position':'Chef','profile_image':'users/k/profile.png','custom_status':{'emoji':'tada','text':'Back soon','expires_at':'0001-01-01T00:00:00Z'}"),
            User("lost", "'profile_image':'users/l/profile.png'"), User("blurred", "'profile_image':'users/b/profile.png'"));
        (Files["data/users/k/profile.png"], Files["data/users/b/profile.png"]) = (Samples.Png(), [1, 2, 3]);

        var (first, second) = (await Import(), await Import());

        (await AsMei.Get($"/people/{(await Imported("kim")).Id}")).Is(200, "Chef").Is(200, "Back soon");
        Assert.Equal(["kim"], await Rows("select username from people join profiles on person_id = id where picture is not null"));
        Assert.Equal(["pictures of people that cannot be read", "pictures of people, which the export does not hold"], first.LeftOut.Keys.Order(StringComparer.Ordinal));
        Assert.Equal((1, 0), (first.Pictures, second.Pictures));
    }

    [Fact]
    public async Task Channels_keep_their_kind_archiving_and_admins()
    {
        Lines.AddRange(
            Channel("board", "Board", type: "P"), Channel("old", "Old", "'deleted_at':1500000000000"), Channel("odd", "Odd", type: "X"),
            User("kim", "", In("board", "'roles':'channel_admin channel_user'"), In("old")),
            Line("user", "'username':'boss','teams':[{'name':'acme','roles':'team_admin team_user','channels':[{'name':'town-square'}]}]"),
            Post("ines", 1, "where is this?", channel: "stray"));

        var report = await Import();

        Assert.Equal(
            ["Open Old archived kim,mei", "Open Town Square bo,boss*,ines,mei*", "Private Board kim*", "Private Odd", "Private stray archived ines"],
            await Rows(Chats));
        Assert.Equal(["stray"], report.UnlistedChannels);
    }

    [Fact]
    public async Task A_header_is_the_topic_with_its_links()
    {
        Lines.Add(Channel("ops", "Ops", "'header':'**Pager** :tada:\\n[Runbook](https://wiki.example/run)','purpose':'Outages'"));

        var report = await Import();

        Assert.Equal("Pager 🎉 Runbook (https://wiki.example/run)", (await Get<ChatDirectory>().Get(await Chat("Ops"))).Topic);
        Assert.Equal(1, report.LeftOut["purposes of groups that also have a topic"]);
    }

    [Fact]
    public async Task Teams_that_repeat_a_name_keep_their_channels_apart()
    {
        Lines.AddRange(
            Channel("town-square", "Town Square", team: "labs"), Post("bo", 1, "in labs, see ~town-square", team: "labs"), Post("bo", 1, "in acme"),
            Line("user", "'username':'kim','teams':[{'name':'labs','channels':[{'name':'town-square'}]}]"));

        var report = await Import();

        var labs = await Shown("Town Square (labs)");
        Assert.Equal(["in acme", "in labs, see #town-square-labs"], [.. (await Shown("Town Square (Acme)")).Messages, .. labs.Messages]);
        Assert.Equal($"/chats/{await Chat("Town Square (labs)")}", labs.Attribute(".text a", "href"));
        Assert.Equal(
            ["acme bo,ines", "labs kim"],
            (await Get<TeamDirectory>().All(Ada)).Select(team => $"{team.Name} {string.Join(',', team.Members.Select(each => each.Username))}"));
        Assert.Equal(["Acme", "labs"], report.MergedTeams);
    }

    [Fact]
    public async Task A_team_that_was_deleted_here_is_not_made_again()
    {
        Lines.Add(Line("team", "'name':'labs'"));
        await Import();
        await Get<TeamEditor>().Delete(Ada, "labs");

        await Import();

        Assert.Equal(["acme"], await Rows("select name from teams"));
    }

    [Fact]
    public async Task A_direct_chat_is_one_whichever_way_its_people_are_listed()
    {
        Lines.AddRange(
            User("kim", ""), Line("direct_channel", "'members':['ines','bo'],'favorited_by':['bo']"),
            Line("direct_channel", "'participants':[{'username':'kim'},{'username':'bo'},{'username':'ines'}],'members':null"),
            Line("direct_post", $"'channel_members':['bo','ines'],{Said("bo", 1, "for two")}"),
            Line("direct_post", $"'channel_members':['ines','kim','bo'],{Said("kim", 1, "for three")}"),
            Line("direct_post", $"'channel_members':['kim','kim'],{Said("kim", 1, "for me")}"));

        await Import();

        Assert.Equal(["Direct bo,ines", "Direct bo,ines,kim", "Direct kim", "Open Town Square bo,ines,mei"], await Rows(Chats));
        Assert.Equal(["for me 1", "for three 3", "for two 2"], await Rows("select content || ' ' || count(*) from messages join members using (chat_id) group by content order by 1"));
        Assert.Equal(["bo"], await Rows("select username from members join people on id = person_id where is_favourite"));
    }

    [Fact]
    public async Task A_direct_chat_is_hidden_while_it_has_no_messages()
    {
        Lines.Add(Line("direct_channel", "'members':['ines','bo']"));
        async Task<bool> IsHidden() => (await Row(await Imported("bo"), await Chat(""))).IsHidden;
        await Import();
        var first = await IsHidden();
        Lines.Add(Line("direct_post", $"'channel_members':['bo','ines'],{Said("bo", 1, "hello")}"));

        await Import();

        Assert.Equal((true, false), (first, await IsHidden()));
    }

    [Fact]
    public async Task A_channel_that_became_private_there_does_so_here_and_is_named()
    {
        await Import();
        Lines[2] = Channel("town-square", "Town Square", type: "P");

        var report = await Import();

        Assert.Equal(["Town Square"], report.ClosedGroups);
        Assert.Equal(["Private Town Square bo,ines,mei"], await Rows(Chats));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Someone_whose_username_changed_there_is_known_by_their_address(bool isMerged)
    {
        Lines.Add(Post("bo", 1, "mine"));
        await Import();
        if (isMerged)
            await Get<AccountMerger>().Merge(Ada.Id, (await Imported("bo")).Id, Gael.Id);
        Lines[4] = Lines[4].Replace("'username':'bo'", "'username':'bo.li'");
        Lines[^1] = Post("bo.li", 1, "mine");

        var report = await Import();

        Assert.Equal((0, 0, 1), (report.PeopleAdded, report.Imported, report.AlreadyPresent));
    }

    [Fact]
    public async Task An_erased_person_leaves_no_username_and_does_not_come_back()
    {
        Lines.AddRange(Line("direct_channel", "'members':['ines','bo']"), Post("ines", 1, "mine"), Post("bo", 2, "kept", "'flagged_by':['ines']"));
        await Import();
        await Get<PersonEraser>().Erase(Ada, (await Imported("ines")).Id, withMessages: true);

        await Import();

        Assert.Empty(await Rows("select p::text from people p where p::text like '%ines%' union select c::text from chats c where c::text like '%ines%'"));
        Assert.Equal(["kept"], await Rows("select content from messages where not deleted union all select 'saved' from saved"));
    }

    [Fact]
    public async Task A_name_that_an_open_group_has_here_is_reported_once()
    {
        await NewChat("town square");

        var (first, second) = (await Import(), await Import());

        Assert.Contains("so each new group shows with a number: Town Square", $"{first}");
        Assert.Empty(second.TakenNames);
    }
}
