using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Slack;

/// <summary>What an export holds beside plain messages, and the report on what it does not.</summary>
public class ImportLayoutTests : ImportTest
{
    [Fact]
    public async Task Every_workspace_of_a_grid_comes_with_its_people_and_a_shared_channel_comes_once()
    {
        var users = Export["users.json"];
        Export.Remove("users.json");
        Export["org_users.json"] = "[{'id': 'W3', 'name': 'ed', 'profile': {'real_name': 'Ed'}}]";
        Export[Day] = Export[$"teams/a/{Day}"] = "[{'user': 'W3', 'ts': '1', 'text': 'shared'}]";
        foreach (var team in new[] { "a", "b" })
        {
            Export[$"teams/{team}/users.json"] = users;
            Export[$"teams/{team}/channels.json"] = $"[{{'id': 'C{team}', 'name': 'plans'}}, {{'id': 'C1', 'name': 'random'}}]";
            Export[$"teams/{team}/plans/2020-01-01.json"] =
                Export[$"teams/{team}/stray/2020-01-01.json"] = $"[{{'user': 'U2', 'ts': '1', 'text': 'in {team}'}}]";
        }

        var report = await Import(Zip(name => $"Org export/{name}"));

        Assert.Equal(
            ["Open plans (b): Bo Li in b", "Open plans: Bo Li in a", "Open random: Ed shared", "Private stray (b): Bo Li in b",
                "Private stray: Bo Li in a"],
            await Get<Database>().List<string>("""
                select (kind || ' ' || c.name || ': ' || p.name || ' ' || content) collate "C"
                from messages join chats c on c.id = chat_id join people p on p.id = sender_id order by 1
                """));
        Assert.Equal((5, 1, 3, 0), (report.ChatsAdded, report.AlreadyPresent, report.PeopleAdded, report.OtherFiles.Count));
    }

    [Fact]
    public async Task Two_exports_side_by_side_both_come()
    {
        Export[Day] = "[{'user': 'U1', 'ts': '1', 'text': 'first'}]";
        foreach (var (name, json) in Export.ToList())
            Export[$"b/{name.Replace("random", "other")}"] = json.Replace("C1", "C2").Replace("random", "other").Replace("first", "second");

        await Import(Zip(name => name.StartsWith("b/", StringComparison.Ordinal) ? name : $"a/{name}"));

        Assert.Equal(["first", "second"], (await Shown()).Messages.Concat((await Shown("other")).Messages));
    }

    [Fact]
    public async Task A_file_is_found_by_its_id_wherever_its_bytes_are()
    {
        Export[Day] = """
            [{'user': 'U1', 'ts': '1', 'files': [{'id': 'F1', 'name': 'a.txt'}, {'id': 'F2', 'name': 'log 10:30.txt'}, {'id': 'F9', 'name': 'gone.txt'}]},
             {'user': 'U1', 'ts': '2', 'file': {'id': 'F3', 'name': 'channels.json'}}, {'user': 'U1', 'ts': '3', 'files': [{'id': 'F4', 'name': 'b-c.txt'}]}]
            """;
        (Export["__uploads/F1/a.txt"], Export["__uploads/F2/log 10_30.txt"], Export["__uploads/F3/channels.json"]) = ("1", "2", "3");
        (Export["random/attachments/F4-b-c.txt"], Export["__uploads/F5/unused.txt"]) = ("4", "5");

        var report = await Import();

        var page = await Shown();
        Assert.Equal(["📎 gone.txt", "", ""], page.Messages);
        Assert.Equal(["a.txt", "log 10:30.txt", "channels.json", "b-c.txt"], page.Texts(".file bdi"));
        var links = page.Html.QuerySelectorAll(".file").Select(async link => (await AsMei.Get(link.GetAttribute("href"))).Text);
        Assert.Equal(["1", "2", "3", "4"], await Task.WhenAll(links));
        Assert.Equal((4, 1), (report.Files, report.LeftOut["files whose bytes the export does not hold"]));
        Assert.Equal(["__uploads/F5/unused.txt"], report.OtherFiles);
    }

    [Fact]
    public async Task Whoever_no_list_names_gets_the_best_name_that_the_export_has()
    {
        Export["users.json"] =
            "[{'id': 'U1', 'name': 'ines'}, {'id': 'U3', 'name': 'ci', 'is_bot': true, 'profile': {'real_name': 'CI', 'bot_id': 'B3'}}]";
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random', 'members': ['U1', 'UX']}]";
        Export["integration_logs.json"] = "[{'service_id': 'B2', 'service_type': 'Trello'}]";
        Export[Day] = """
            [{'user': 'U1', 'ts': '1', 'text': 'hello <@UX>'}, {'bot_id': 'B1', 'ts': '2', 'text': 'a'}, {'bot_id': 'B2', 'ts': '3', 'text': 'b'},
             {'bot_id': 'B3', 'ts': '4', 'text': 'c'}, {'bot_id': 'B1', 'ts': '5', 'text': 'd', 'bot_profile': {'name': 'GitHub'}},
             {'user': 'UY', 'ts': '6', 'text': 'I am <@UY|yan>'}, {'user': 'UX', 'ts': '7', 'text': 'e', 'user_profile': {'real_name': 'Xi Partner', 'name': 'xi'}}]
            """;

        await Import();

        var page = await Shown();
        Assert.Equal(["ines", "GitHub", "Trello", "CI", "GitHub", "yan", "Xi Partner"], page.Texts(".author"));
        Assert.Equal("hello @Xi Partner", page.Messages[0]);
        Assert.True((await Get<People>().Get("xi")).IsGuest);
    }

    [Fact]
    public async Task A_linked_file_a_snippet_a_mail_and_a_linked_message_show()
    {
        Export[Day] = """
            [{'user': 'U1', 'ts': '1', 'files': [{'id': 'F1', 'name': 'Plan', 'is_external': true, 'url_private': 'https://docs.example/1'}]},
             {'user': 'U1', 'ts': '2', 'files': [{'id': 'F2', 'name': 'q', 'mode': 'snippet', 'filetype': 'sql', 'preview': 'select 1;', 'lines_more': 4}]},
             {'user': 'U1', 'ts': '3', 'files': [{'id': 'F3', 'mode': 'email', 'subject': 'Hello', 'plain_text': 'The *body*', 'from': [{'address': 'a@b.example'}]}]},
             {'user': 'U1', 'ts': '4', 'text': 'see', 'attachments': [
                {'from_url': 'https://team.example/p1', 'is_msg_unfurl': true, 'author_name': 'Bo', 'text': 'quoted'},
                {'from_url': 'https://news.example', 'title': 'A preview'}]}]
            """;

        var report = await Import();

        var page = await Shown();
        Assert.Equal(["Plan", "select 1;"], page.Texts("a[href='https://docs.example/1'], .language-sql"));
        Assert.Equal(["✉️ Hello\nFrom a@b.example\nThe *body*", "Bo\nquoted"], page.Texts("blockquote"));
        Assert.Equal(["ends of snippets, of which the export holds only the start", "previews of links"], report.LeftOut.Keys);
    }

    [Fact]
    public async Task Topics_pins_creators_titles_and_links_to_groups_become_what_they_are_here()
    {
        Export["users.json"] =
            "[{'id': 'U1', 'name': 'ines', 'is_admin': true, 'profile': {'title': 'Chef'}}, {'id': 'U2', 'name': 'bo', 'deleted': true}]";
        Export["channels.json"] = """
            [{'id': 'C1', 'name': 'random', 'members': ['U1', 'U2'], 'creator': 'U1', 'pins': [{'id': '1.000000'}, {'id': '9.000000'}],
              'topic': {'value': 'R&amp;D :tada: <https://a.example>'}, 'purpose': {'value': 'Anything'}},
             {'id': 'C2', 'name': 'dev_ops', 'members': ['U2'], 'creator': 'U2', 'purpose': {'value': 'Deploys'}}]
            """;
        Export["groups.json"] = "[{'id': 'G1', 'name': 'layoffs'}]";
        Export[Day] =
            "[{'user': 'U1', 'ts': '1', 'text': '<#C2> <#G1|> <!here>', 'reactions': [{'name': '+1', 'users': ['U1'], 'count': 3}]}]";

        var report = await Import();

        var (random, other) = (await Chat("random"), await Chat("dev_ops"));
        var page = await AsMei.Get($"/chats/{random}");
        Assert.Equal(["R&D 🎉 https://a.example", "Pinned", "#dev_ops #private-channel @here"],
            page.Texts(".topic, .pin, article[data-message-id] .text"));
        Assert.Equal($"/chats/{other}", page.Attribute(".text a.mention", "href"));
        (await AsMei.Get(page.Attribute("article .author", "href"))).Is(200, "Chef");
        var memberList = await Get<MemberListCache>().Of(await Get<ChatDirectory>().Get(random));
        Assert.Equal([Mei.Id, (await Get<People>().Get("ines")).Id], memberList.Managers.OrderBy(id => id.Value));
        Assert.True(await Get<ChatDirectory>().Get(other) is { HasManagers: false, Topic: "Deploys" });
        Assert.Equal(
            [
                "1 creators of groups that all members manage", "1 names of private channels, which Slack also hid",
                "1 pins of messages that the export does not hold", "1 purposes of groups that also have a topic",
                "2 reactions whose emoji or person the export does not name", "1 roles of Slack's admins",
            ],
            report.LeftOut.Select(each => $"{each.Value} {each.Key}"));
    }

    [Theory]
    [InlineData("FC:F1:Reading list", true)]
    [InlineData("FC:F1:Reading list", false)]
    [InlineData("FC_F1_Reading list", true)]
    public async Task Comments_on_a_canvas_make_no_chat_and_are_counted(string folder, bool isListed)
    {
        Export["file_conversations.json"] = isListed ? "[{'id': 'C2', 'name': 'FC:F1:Reading list', 'members': ['U1']}]" : "[]";
        Export[$"{folder}/2020-01-01.json"] = "[{'user': 'U1', 'ts': '1', 'text': 'a comment'}]";

        var report = await Import();

        Assert.Equal((1, 1), (report.ChatsAdded, report.Skipped["comment on a canvas or a list"]));
        Assert.Empty(report.UnlistedFolders.Concat(report.OtherFiles));
    }

    [Fact]
    public async Task A_file_that_has_no_name_of_its_own_shows_its_title()
    {
        Export[Day] = """
            [{'user': 'U1', 'ts': '1', 'files': [{'id': 'F1', 'name': 'Board_minutes', 'title': 'Board minutes', 'mode': 'quip'}]},
             {'user': 'U1', 'ts': '2', 'files': [{'id': 'F2', 'name': 'Untitled', 'title': 'Query'}, {'id': 'F3', 'name': 'a.pdf', 'title': 'A'}]}]
            """;

        Export["__uploads/F2/Untitled"] = "select 1";

        await Import();

        Assert.Equal(["📎 Board minutes", "📎 a.pdf", "Query"], (await Shown()).Texts(".text, .file bdi"));
    }

    [Fact]
    public async Task An_admin_uploads_a_zip_and_any_node_shows_how_it_went()
    {
        Export[Day] = "[{'user': 'U1', 'ts': '1', 'text': 'uploaded'}]";
        var (zip, elsewhere) = (await File.ReadAllBytesAsync(Zip()), AsAda.At((await StartNode()).Url));
        Task Reports(string heading) => Wait.Until(async () =>
            await elsewhere.Get("/admin/import") is var page && page.Texts("#outcome h2").SequenceEqual([heading]) && page.Text.Contains(
                "1 imported"));

        (await AsAda.PostFile("/admin/import", [1, 2, 3])).Is(400, "is not a Slack export");
        (await AsAda.PostFile("/admin/import", zip, ("dry", "on"))).Is(303);
        await Reports("Checked picture");
        Assert.Equal(default, await Chat("random"));
        (await AsAda.PostFile("/admin/import", zip, ("join", "on"))).Is(303);
        await Reports("Imported picture");

        Assert.Equal(["uploaded"], (await AsAda.Get($"/chats/{await Chat("random")}/messages")).Messages);
        (await AsAda.Get("/admin/record")).Is(200, "started an import");
        Assert.Empty(Directory.GetFiles(Get<Hosting.Settings>().Files.TempFolder));
        await Node.AgeSignIns();
        (await AsAda.PostFile("/admin/import", zip)).Is(403, "recent sign-in");
    }

    [Fact]
    public async Task One_upload_runs_at_a_time_and_one_whose_node_died_says_so()
    {
        var zip = await File.ReadAllBytesAsync(Zip());
        await Get<ImportRuns>().Start("first.zip", isDry: false);
        await Get<ImportRuns>().SaveProgress(0.4);

        (await AsAda.Get("/admin/import")).Is(200, "40% done");
        (await AsAda.PostFile("/admin/import", zip)).Is(409, "Another import is running");
        await Node.AdvanceClock(TimeSpan.FromMinutes(1));

        (await AsAda.Get("/admin/import")).Is(200, "Upload it again");
        (await AsAda.PostFile("/admin/import", zip)).Is(303);
    }
}
