using System.IO.Compression;
using ChatWeb.Core.Export;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Provisioning;
using ChatWeb.Tests.Slack;

namespace ChatWeb.Tests.Provisioning;

public class ImportAfterMergeTests : ImportTest
{
    [Fact]
    public async Task A_later_export_gives_its_new_messages_to_the_remaining_account_and_changes_nothing_else()
    {
        Export[Day] = "[{'user': 'U1', 'ts': '1.0', 'text': 'old', 'reactions': [{'name': 'tada', 'users': ['U1']}]}]";
        await Import();
        var random = await Chat("random");
        await Merge("ines", Gael);
        await Get<MessageReactions>().React(Gael, random, (await LastMessage(random)).Id, "🎉", on: false);
        await Get<Members>().Remove(Gael, random, Gael.Id);

        Export["users.json"] = Export["users.json"].Replace("'name': 'ines',", "'name': 'ines', 'deleted': true, 'is_restricted': true,");
        Export["random/2020-01-02.json"] = "[{'user': 'U1', 'ts': '2.0', 'text': 'new'}]";
        var report = await Import();

        Assert.Equal((0, 1, 0), (report.PeopleAdded, report.Imported, report.Updated));
        Assert.All(
            (await Get<Timeline>().Latest(await Get<ChatDirectory>().Get(random))).Messages, each => Assert.Equal(Gael.Id, each.SenderId));
        Assert.DoesNotContain(await Get<Members>().In(random), person => person.Id == Gael.Id);
        Assert.True(await Get<People>().Get(Gael.Id) is { Role: Role.Member, IsDeactivated: false });
    }

    [Fact]
    public async Task Two_imported_direct_chats_stay_one_even_where_their_times_are_equal()
    {
        Export["users.json"] = "[{'id': 'U1', 'name': 'ines'}, {'id': 'U2', 'name': 'bo'}, {'id': 'U3', 'name': 'ines2'}]";
        Export["dms.json"] = "[{'id': 'D1', 'members': ['U1', 'U2']}, {'id': 'D2', 'members': ['U3', 'U2']}]";
        Export["D1/2020-01-01.json"] = "[{'user': 'U1', 'ts': '1.0', 'text': 'one'}, {'user': 'U1', 'ts': '1.000001', 'text': 'next'}]";
        Export["D2/2020-01-01.json"] = "[{'user': 'U3', 'ts': '1.0', 'text': 'same time'}]";
        await Import();
        var remaining = await Get<People>().Get("ines2");
        await Merge("ines", remaining);

        Export["D1/2020-01-02.json"] = "[{'user': 'U2', 'ts': '9.0', 'text': '<@U1> <@U3>'}]";
        var report = await Import();

        var chat = await Get<ChatCreator>().GetOrCreateDirect(remaining, [await Get<People>().Get("bo")]);
        Assert.Equal(["same time", "next", "one", "@ines2 @ines2"], await Stored(chat));
        Assert.Equal(0, report.ChatsAdded);
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        using var zip = ZipFile.OpenRead(Folder["export.zip"]);
        string Read(string name) => new StreamReader(zip.GetEntry(name).Open()).ReadToEnd();
        Assert.Equal((false, false), (Read("users.json").Contains("merged-"), Read("dms.json").Contains("[]")));
    }

    [Fact]
    public async Task A_list_that_still_names_the_account_does_not_bring_it_back()
    {
        await GiveEmail(Gael);
        await GiveEmail(Mei);
        await Merge("gael", Mei);

        var rows = await Get<UserImporter>().Import(Ada.Id, UserList.Parse("username,email\ngael,\n,gael@team.example"));

        Assert.All(rows, row => Assert.EndsWith("was merged into @mei.", row.Note?.English));
    }

    private async Task Merge(string from, Person into) =>
        await Get<AccountMerger>().Merge(Ada.Id, (await Get<People>().Get(from)).Id, into.Id);
}
