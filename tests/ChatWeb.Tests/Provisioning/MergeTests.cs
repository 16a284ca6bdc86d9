using ChatWeb.Core.Backup;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Provisioning;

/// <summary>Gaël's account goes, and Mei's remains.</summary>
public class MergeTests : SiteTest
{
    [Fact]
    public async Task Messages_and_mentions_are_the_remaining_accounts_also_in_a_page_that_was_cached()
    {
        var said = await SendMessage("mine", from: Gael);
        await SendMessage("hello @gael");
        await AsAda.Get($"/chats/{General}");

        await Merge();

        var page = await AsAda.Get($"/chats/{General}");
        Assert.Equal(["Mei", "Ada"], page.Texts("article[data-message-id] .author"));
        Assert.Equal(["mine", "hello @Mei"], page.Messages);
        (await AsMei.Get("/mentions")).Is(200, "hello");
        Assert.Contains("Mei", string.Concat((await AsAda.Get("/search?q=mei")).Texts("mark")));
        await Get<MessageEditor>().Edit(Mei, General, said.Id, "still mine", said.Format);
    }

    [Fact]
    public async Task What_both_did_counts_once()
    {
        await Get<Members>().Add(Ada, General, [Mei]);
        var poll = await SendPoll(multiple: true);
        await SendMessage("@gael and @all");
        await Get<TeamEditor>().Replace(Ada, "oncall", [Gael, Mei]);
        foreach (var (person, options) in new[] { (Gael, new long[] { 0, 1 }), (Mei, [1, 2]) })
        {
            await Get<MessageReactions>().React(person, General, poll.Id, "👍", on: true);
            await Get<PollVotes>().Replace(person, General, poll.Id, options);
            await Get<MessageSender>().Send(new(General, person.Id, "sent", ClientId: "1"));
            await Get<ScheduledMessages>().Add(new(General, person.Id, "later", ClientId: "2"), Stamp.At((await Node.Now()).AddDays(1)));
        }
        await Get<MessageReactions>().React(Gael, General, poll.Id, "🎉", on: true);

        await Merge();

        var merged = await Get<Timeline>().Get(General, poll.Id);
        Assert.Equal([0, 1, 1], merged.Poll.Counts);
        Assert.Equal(1, merged.Poll.Voters);
        Assert.Equal([$"{poll.Id}-1", $"{poll.Id}-2"], await Get<Database>().List<string>(
            "select unnest(recent_votes) from members where person_id = @Id order by 1", new { Mei.Id }));
        Assert.Equal([Mei.Id, Mei.Id], merged.Reactions.SelectMany(reaction => reaction.People));
        Assert.Equal(["Lunch?", "@Mei and @all", "sent", "sent"], (await AsMei.Get($"/chats/{General}")).Messages);
        Assert.Equal(2, await Get<Database>().Find<long>("select count(*) from scheduled where person_id = @Id", new { Mei.Id }));
        Assert.Equal("mei", (await Get<TeamDirectory>().Get(Ada, "oncall")).Members.Single().Username);
    }

    [Fact]
    public async Task What_either_has_read_is_read()
    {
        await Get<Members>().Add(Ada, General, [Mei]);
        var messages = await SendMany(5);
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(messages[1].Created));
        await Get<ReadMarks>().Read(Mei.Id, General, new(messages[3].Created, messages[3].Created, Stamp.Last));
        await Reply(messages[0], "@gael one");
        var second = await Reply(messages[0], "@mei two");
        await Reply(messages[0], "three");
        await Get<ReadMarks>().ReadThread(Gael.Id, General, messages[0].Id, ReadRange.UpTo(second.Created));

        await Merge();

        Assert.Equal((2, 1), ((await Row(Mei)).Unread, await UnreadReplies(Mei)));
    }

    [Fact]
    public async Task Two_direct_chats_with_one_partner_become_one_in_which_exactly_the_unread_stays_unread()
    {
        var (going, staying) = (await Direct(Ada, Gael), await Direct(Ada, Mei));
        await SendMessage("unread 1", going);
        var read = await SendMessage("read", staying);
        await Get<ReadMarks>().Read(Mei.Id, staying, ReadRange.UpTo(read.Created));
        await AsAda.Upload(going, "plan.txt", [1], "unread 2 @gael");
        await Reply(await SendMessage("unread 3", going), "@gael in a thread");
        await Get<SavedMessages>().Save(Ada.Id, await LastMessage(going));
        using var stream = await AsAda.Listen($"?chat={staying}");
        await stream.Until("ready");

        await Merge();

        await stream.Until("unread 3");
        Assert.Equal([staying, General], (await Get<ChatList>().Of(Ada.Id, 100)).Select(row => row.Id));
        Assert.Equal(staying, await Direct(Mei, Ada));
        Assert.Equal(["unread 1", "read", "unread 2 @gael", "unread 3", "@gael in a thread"], await Stored(staying));
        Assert.Equal((3, 1, 0), ((await Row(Mei, staying)).Unread, await UnreadReplies(Mei), (await Row(Ada, staying)).Unread));
        (await AsMei.Get($"/chats/{staying}/files")).Is(200, "plan.txt");
        (await AsAda.Get("/saved")).Is(200, $"/chats/{staying}/");
    }

    [Fact]
    public async Task The_URLs_of_the_direct_chat_that_goes_lead_its_people_to_the_one_that_stays()
    {
        var (going, staying) = (await Direct(Ada, Gael), await Direct(Ada, Mei));
        var (old, stranger) = (await SendMessage("old", going), await Node.ClientOf(await Node.AddPerson("kim")));

        await Merge();

        Assert.Equal($"/chats/{staying}/messages/{old.Id}", (await AsAda.Get($"/chats/{going}/messages/{old.Id}")).Header("Location"));
        (await Compose(AsAda, "from the outbox", going)).Is(200);
        (await AsAda.Api("POST", $"/chats/{going}/messages", new { content = "from a program" })).Is(201);
        Assert.Equal(["old", "from the outbox", "from a program"], await Stored(staying));
        (await AsMei.Post($"/chats/{going}/read")).Is(404, "become one");
        (await stranger.Get($"/chats/{going}")).Is(404, Refusal.NoSuchChat().Message);
    }

    [Fact]
    public async Task Their_chat_with_each_other_and_both_their_notes_become_one_chat_of_notes()
    {
        foreach (var (one, other) in new[] { (Gael, Gael), (Gael, Mei), (Mei, Mei) })
            await SendMessage($"{one.Username} to {other.Username}", await Direct(one, other), one);
        var three = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael, Mei]);

        await Merge();

        Assert.Equal(["gael to gael", "gael to mei", "mei to mei"], await Stored(await Direct(Mei, Mei)));
        Assert.Equal(three, await Direct(Ada, Mei));
    }

    [Fact]
    public async Task The_credentials_of_the_account_that_goes_end_and_its_username_is_free()
    {
        var link = await Get<AccountLinks>().Reset(Ada, Gael);

        await Merge();

        (await AsGael.Get("/")).Is(302);
        (await AsGael.Api("GET", "/me")).Is(401);
        (await new Client(Node.Url).Post("/sign-in", ("username", "gael"), ("password", Node.Password))).Is(401);
        (await new Client(Node.Url).Get($"/welcome/{link}")).Is(404);
        (await AsMei.Post("/settings?handler=username", ("username", "gael"))).Is(303);
    }

    [Fact]
    public async Task Single_sign_on_leads_to_the_remaining_account_or_is_refused_and_never_makes_a_third()
    {
        await using var provider = await IdentityProvider.Start();
        var url = (await StartNode(provider.Settings)).Url;
        foreach (var username in (string[])["one", "two"])
        {
            await provider.SignOn(new(url), new { sub = username, preferred_username = username });
            await Get<AccountMerger>().Merge(Ada.Id, (await Get<People>().Get(username)).Id, Mei.Id);
        }

        var browser = new Client(url);
        await provider.SignOn(browser, new { sub = "one" });
        Assert.Equal("mei", (await browser.Get("/settings")).Attribute("[name=username]", "value"));
        (await provider.SignOn(new(url), new { sub = "two" })).Is(403, "merged");
    }

    [Fact]
    public async Task The_page_says_first_what_the_remaining_account_will_read_and_needs_a_recent_sign_in()
    {
        await NewChat("Board", ChatKind.Private);
        await Direct(Ada, Gael);
        await Authenticator.SetUp(AsGael);
        var page = $"/admin/people/{Gael.Id}/merge";
        var chosen = (await AsAda.Get($"{page}?q=mei")).Attribute("#candidates a", "href");

        (await AsAda.Get(chosen)).Is(200, "@mei will be able to read these groups: Board.").Is(200, "all direct chats of @gael");
        (await AsAda.Get(chosen)).Is(200, "set two-factor authentication up again");

        (await AsAda.Post($"{page}?into={Gael.Id}")).Is(400, "same account");
        (await AsAda.Post($"/admin/people/{Ada.Id}/merge?into={Mei.Id}")).Is(400, "your own account");
        (await AsAda.Post(chosen)).Is(303);
        (await AsAda.Post(chosen)).Is(409, "already");
        (await AsAda.Get("/admin/record")).Is(200, "merged the account <bdi>@");
        await Node.AgeSignIns();
        (await AsAda.Post($"/admin/people/{Mei.Id}/merge?into={Ada.Id}")).Is(403, "recent sign-in");
    }

    [Fact]
    public async Task The_command_asks_nothing_without_a_terminal_and_keeps_the_last_admin()
    {
        var (code, output) = await Command("user", "merge", "ada", "mei").Exit();
        Assert.Equal((1, true), (code, output.Contains("last admin")));

        Assert.Contains("password", await Command("user", "merge", "gael", "mei", "--dry-run").Success());
        Assert.Contains("Merged gael into mei.", await Command("user", "merge", "gael", "mei").Success());
    }

    [Fact]
    public async Task A_merge_that_fails_halfway_changes_nothing()
    {
        await SendMessage("mine", await Direct(Ada, Gael), Gael);
        await Direct(Ada, Mei);
        await Get<Database>().Run("alter table audit add constraint full_disk check (deed <> 'Merged')");

        await Assert.ThrowsAsync<Npgsql.PostgresException>(Merge);

        await Get<Database>().Run("alter table audit drop constraint full_disk");
        Assert.Equal(["mine"], (await AsGael.Get($"/chats/{await Direct(Ada, Gael)}")).Messages);
    }

    [Fact]
    public async Task Erasing_the_remaining_account_after_a_restore_erases_the_other_ones_names_too()
    {
        await GiveEmail(Gael);
        await SendMessage("hello @gael");
        await Get<PersonRenamer>().Rename(Gael.Id, "Gaël Two");
        await Merge();
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        await Get<BackupRestorer>().Restore(Folder["backup.zip"], true);

        await Get<PersonEraser>().Erase(Ada, Mei.Id, withMessages: false);

        Assert.DoesNotMatch("(?i)ga[eë]l", await Get<Database>().Find<string>("""
            select concat((select string_agg(t::text, '') from people t), (select string_agg(t::text, '') from merged_people t),
                (select string_agg(t::text, '') from audit t), (select string_agg(t::text, '') from messages t))
            """));
    }

    private Task Merge() => Get<AccountMerger>().Merge(Ada.Id, Gael.Id, Mei.Id);

    private Task<ChatId> Direct(Person one, Person other) => Get<ChatCreator>().GetOrCreateDirect(one, [other]);
}
