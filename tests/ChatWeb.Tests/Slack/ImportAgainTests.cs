using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Slack;

/// <summary>An import over an earlier one, and over accounts that are here.</summary>
public class ImportAgainTests : ImportTest
{
    [Fact]
    public async Task A_later_export_updates_what_was_not_changed_here_and_an_earlier_one_takes_nothing_back()
    {
        string Days(int edit, params string[] texts) => $"[{string.Join(',', texts.Select((text, i) =>
            $"{{'user': 'U1', 'ts': '{i + 1}', 'text': '{text}', 'edited': {{'ts': '{edit}'}}, 'subtype': '{(text == "" ? "tombstone" : "")}'}}"))}]";
        Export[Day] = Days(100, "old <@U2>", "old", "old", "old", "old");
        await Import();
        var (chat, ines) = (await Chat("random"), await Get<People>().Get("ines"));
        var ids = await Get<Database>().List<MessageId>("select id from messages order by created");
        await Get<MessageEditor>().Edit(ines, chat, ids[1], "mine", TextFormat.Chat);
        await Get<MessageEditor>().Delete(ines, chat, ids[2]);
        await Get<MessageReactions>().React(Mei, chat, ids[3], "👍", on: true);
        using var stream = await AsMei.Listen($"?chat={chat}");

        Export[Day] = Days(300, "fresh", "fresh", "fresh", "fresh", "");
        var report = await Import();
        Export[Day] = Days(200, "between", "between", "between", "between", "between");
        await Import();

        Assert.Equal(["fresh", "mine", "", "fresh", ""], await Stored(chat));
        Assert.Equal((3, 2, 1), (report.Updated, report.AlreadyPresent, report.LeftOut["texts of messages that were changed here"]));
        await stream.Until("fresh");
        Assert.Equal(
            (2, 0), ((await AsMei.Get("/search?q=fresh")).Texts("mark").Length, (await AsMei.Get("/search?q=old")).Texts("mark").Length));
        Assert.Equal(0, await Get<Database>().Find<long>("select count(*) from mentions"));
    }

    [Fact]
    public async Task What_was_taken_back_here_stays_so_while_what_is_new_comes()
    {
        Export["users.json"] =
            "[{'id': 'U1', 'name': 'ines', 'is_restricted': true, 'profile': {'title': 'Chef'}}, {'id': 'U2', 'name': 'bo'}]";
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random', 'members': ['U1'], 'topic': {'value': 'Theirs'}}]";
        Export[Day] = "[{'user': 'U1', 'ts': '1', 'text': 'a', 'pinned_to': ['C1'], 'reactions': [{'name': '+1', 'users': ['U1']}], 'files': [{'id': 'F1', 'name': 'a.txt'}]}]";
        Export["__uploads/F1/a.txt"] = "bytes";
        await Import();
        var (chat, ines, id) =
            (await Chat("random"), await Get<People>().Get("ines"), await Get<Database>().Find<MessageId>("select id from messages"));
        await Get<PinnedMessages>().Set(Mei, chat, id, on: false);
        await Get<MessageReactions>().React(ines, chat, id, "👍", on: false);
        await Get<GroupSettings>().SetTopic(Mei, chat, "Ours");
        await Get<Roles>().Set(Ada, ines.Id, Role.Member);

        Export[Day] = Export[Day].Replace("['U1']", "['U1', 'U2']");
        Export.Remove("__uploads/F1/a.txt");
        await Import();

        Assert.Equal(["Ours", "a", "a.txt", "👍 1"],
            (await AsMei.Get($"/chats/{chat}")).Texts(".topic, .pin, article[data-message-id] :is(.text, .file bdi, .reaction)"));
        Assert.False((await Get<People>().Get("ines")).IsGuest);
    }

    [Fact]
    public async Task An_unclaimed_account_follows_a_later_export_and_not_an_earlier_one()
    {
        async Task<ImportReport> AsOf(int time, string first, string second, string members)
        {
            Export["users.json"] = $$"""
                [{'id': 'U1', 'name': 'ines', 'updated': {{time}}, {{first}}, 'profile': {'email': 'ines{{time}}@team.example', 'title': 'T{{time}}'} },
                 {'id': 'U2', 'name': 'bo', 'updated': {{time}}, {{second}}, 'profile': {'email': 'bo@team.example'} },
                 {'id': 'U3', 'name': 'twin', 'profile': {'email': 'ines{{time}}@team.example'} }]
                """;
            Export["channels.json"] =
                $"[{{'id': 'C1', 'name': 'random', 'members': [{members}], 'topic': {{'value': 'T{time}', 'last_set': {time}}}}}]";
            return await Import();
        }
        await AsOf(2, "'a': 1", "'a': 1", "'U1', 'U2'");

        var report = await AsOf(3, "'is_restricted': true", "'deleted': true", "'U1'");
        await AsOf(1, "'a': 1", "'a': 1", "'U1', 'U2'");

        var ines = await Get<People>().Get("ines");
        (await AsMei.Get($"/people/{ines.Id}")).Is(200, "T3").Is(200, "Guest");
        Assert.Equal((ines.Id, null), (await Get<EmailAddresses>().Owner("ines3@team.example"), await Get<EmailAddresses>().Owner("bo")));
        Assert.Equal("T3", (await Get<ChatDirectory>().Get(await Chat("random"))).Topic);
        Assert.Equal(
            ["departures of members whom an earlier import added",
                "e-mail addresses that another account has too, with which nobody is merged"],
            report.LeftOut.Keys);
    }

    [Fact]
    public async Task An_unlisted_folder_is_not_taken_for_another_workspaces_channel_of_that_name()
    {
        Export["hr/2020-01-01.json"] = "[{'user': 'U1', 'ts': '1', 'text': 'ours'}]";
        await Import();
        Export["a/channels.json"] = "[{'id': 'C9', 'name': 'hr', 'members': ['U9']}]";
        Export["a/hr/2020-01-01.json"] = "[{'user': 'U9', 'ts': '2', 'text': 'theirs'}]";

        var report = await Import(Zip(name => name.StartsWith("a/", StringComparison.Ordinal) ? name : $"b/{name}"));

        Assert.Equal((1, 1), (report.Imported, report.AlreadyPresent));
        Assert.Equal(
            ["ours ines"],
            await Get<Database>().List<string>(
                "select content || ' ' || username from messages join members using (chat_id) join people p on p.id = person_id where content = 'ours'"));
    }

    [Fact]
    public async Task Over_an_import_by_version_1_it_adds_what_was_dropped_and_doubles_nothing()
    {
        Export["users.json"] =
            "[{'id': 'U1', 'name': 'ines', 'is_restricted': true, 'profile': {'title': 'Chef', 'email': 'ines@team.example'}}]";
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random', 'members': ['U1'], 'topic': {'value': 'Topic'}}]";
        Export[Day] = """
            [{'user': 'U1', 'ts': '1', 'text': 'fallback', 'pinned_to': ['C1'], 'reactions': [{'name': '+1', 'users': ['U1']}],
              'blocks': [{'type': 'table', 'rows': [[{'type': 'raw_text', 'text': 'cell'}]]}], 'files': [{'id': 'F1', 'name': 'a.txt'}, {'id': 'F2', 'name': 'b.txt'}]},
             {'user': 'UX', 'ts': '2', 'thread_ts': '1', 'text': 'see <#C1>'}, {'user': 'UX', 'ts': '3', 'text': 'theirs', 'user_profile': {'real_name': 'Xi'}}]
            """;
        Export["__uploads/F1/a.txt"] = Export["__uploads/F2/b.txt"] = "bytes";
        // As version 1.0 stored it, after which UX got a password and edited a message.
        await Get<Database>().Run("""
            insert into people (id, username, name, source_id, password_hash) values (91, 'ines', 'ines', 'U1', null), (92, 'UX', 'Unknown (UX)', 'UX', 'x');
            insert into chats (id, kind, name, source_id) values (90, 'Open', 'random', 'C1');
            alter table messages alter format set default 'CommonMark';
            insert into messages (id, chat_id, sender_id, created, changed, content, words, edited, reply_to, thread_id, imported) values
                (91, 90, 91, 1000000, 1000000, E'fallback\n\n📎 b.txt', '', false, null, null, true),
                (92, 90, 92, 2000000, 2000000, 'see #random', '', false, 91, 91, true), (93, 90, 92, 3000000, clock_stamp(), 'mine', '', true, null, null, true);
            update chats set head = clock_stamp();
            insert into reactions values (91, '👍', 91, 1000000);
            insert into files (message_id, chat_id, created, key, name, size) values (91, 90, 1000000, 'key', 'a.txt', 5)
            """);

        var (first, second) = (await Import(), await Import());

        var page = await AsMei.Get("/chats/90");
        Assert.Equal(
            ["Topic", "ines", "Pinned", "cell", "a.txt", "b.txt", "👍 1", "1 reply", "Xi", "mine"],
            page.Texts(".topic, article[data-message-id] :is(.author, .pin, th, .text > p, .file bdi, .reaction, .replies b)"));
        Assert.Equal(["#random"], (await AsMei.Get("/chats/90/threads/91")).Texts(".text a"));
        (await AsMei.Get("/people/91")).Is(200, "Chef").Is(200, "Guest");
        Assert.Equal((0, 2, 1, 0), (first.Imported, first.Updated, first.Files, first.Reactions));
        Assert.Equal((0, 3, 0), (second.Updated, second.AlreadyPresent, second.Files));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_dry_run_gives_the_report_of_the_real_one_and_changes_nothing()
    {
        const string Everything =
            "select md5(concat(array(select t::text from people t order by id), array(select t::text from chats t order by id), " +
                "array(select t::text from messages t order by id), (select count(*) from files), (select count(*) from audit), (select count(*) from members)))";
        Export["dms.json"] = "[{'id': 'D1', 'members': ['U1', 'U2']}]";
        Export["__uploads/F1/a.txt"] = "bytes";
        Export[Day] = Export["stray/2020-01-01.json"] = """
            [{'user': 'U1', 'ts': '2', 'text': 'old <@U2> <#C1>', 'reactions': [{'name': '+1', 'users': ['U7']}], 'files': [{'id': 'F1', 'name': 'a.txt'}]},
             {'user': 'U1', 'ts': '2', 'text': 'twin'}, {'user': 'U2', 'ts': '3', 'thread_ts': '1', 'text': 'orphan'}, {'ts': '4', 'subtype': 'channel_join'}]
            """;

        for (var round = 0; round < 2; round++, Export[Day] = Export[Day].Replace("old", "new").Replace("'3'", "'5'"))
        {
            var before = await Get<Database>().Find<string>(Everything);
            var printed = await Command("import", "slack", Zip(), "--dry-run", "--join", "mei").Success();
            Assert.Equal(before, await Get<Database>().Find<string>(Everything));
            Assert.Equal($"A dry run: nothing was changed.\n{await Import()}", printed);
            Assert.Contains(round == 0 ? "2 skipped: has the ts of another record" : "1 updated", printed);
        }
    }

    [Fact]
    public async Task Slacks_address_lets_a_person_claim_their_account_by_mail_and_nobody_elses()
    {
        await using var mails = await MailServer.Start();
        var node = await StartNode(mails.Setting, "--PublicUrl=https://chat.example");
        await GiveEmail(Gael);
        Export["users.json"] = """
            [{'id': 'U1', 'name': 'ines', 'profile': {'email': 'ines@team.example'}}, {'id': 'U2', 'name': 'gael', 'profile': {'email': 'Gael@team.example'}},
             {'id': 'U3', 'name': 'doubt', 'is_email_confirmed': false, 'profile': {'email': 'doubt@team.example'}}]
            """;
        var report = await Import();
        var stranger = new Client(node.Url);

        foreach (var name in new[] { "gael-2", "doubt@team.example", "Ines@team.example" })
            await stranger.Post("/forgot", ("name", name));
        var link = (await mails.Receives("ines@team.example")).Link("https://chat.example", "welcome");
        (await stranger.Post(link, ("password", "a new password"))).Is(303);
        Export["users.json"] = Export["users.json"].Replace("ines@", "thief@");
        await Import();

        var ines = await Get<People>().Get("ines");
        Assert.Equal("ines@team.example", (await Get<EmailAddresses>().Of(ines.Id)).Verified);
        Assert.Equal((null, Gael.Id),
            (await Get<EmailAddresses>().Owner("thief@team.example"), await Get<EmailAddresses>().Owner("gael@team.example")));
        await node.WaitForJobs();
        Assert.Single(mails.Attempts);
        Assert.Equal(2, report.LeftOut.Keys.Count(what => what.StartsWith("e-mail addresses", StringComparison.Ordinal)));
    }
}
