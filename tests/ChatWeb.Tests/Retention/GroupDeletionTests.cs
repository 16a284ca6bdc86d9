using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using ChatWeb.Core.Retention;

namespace ChatWeb.Tests.Retention;

public class GroupDeletionTests : SiteTest
{
    private string DeletePath => $"/admin/groups/{General}?handler=delete";

    [Fact]
    public async Task Only_an_archived_group_is_deleted_and_only_by_its_name()
    {
        await SendMessage("kept");
        (await AsAda.Post(DeletePath, ("name", "General"))).Is(409, "Only an archived group");
        await Archive();

        var refused = (await AsAda.Post(DeletePath, ("name", "Genral"))).Is(400, "Type the group's name exactly");

        Assert.Equal("Genral", refused.Attribute("#delete [name=name]", "value"));
        Assert.Equal(["kept"], await Stored());
    }

    [Fact]
    public async Task A_deleted_group_is_in_no_list_and_its_name_is_free_again()
    {
        var other = await NewChat("Other");
        await Compose(AsAda, "see #general", other);
        Assert.Contains($"/chats/{General}\"", (await AsGael.Get($"/chats/{other}/messages")).Text);
        await Archive();

        (await AsAda.Post(DeletePath, ("name", " General "))).Is(303);

        foreach (var path in new[] { "/inbox", "/chats/browse", "/admin/groups", "/admin/record", "/api/chats", "/api/groups" })
            Assert.DoesNotContain("General", (await AsAda.Get(path)).Is(200).Text);
        foreach (var path in new[] { $"/chats/{General}", $"/admin/groups/{General}", $"/chats/{General}/retention" })
            (await AsAda.Get(path)).Is(404);
        Assert.DoesNotContain($"/chats/{General}\"", (await AsGael.Get($"/chats/{other}/messages")).Text);
        Assert.Equal($"Ada deleted group no. {General} for good", (await AsAda.Get("/admin/record")).Texts(".audit-log li > span")[0]);
        (await AsAda.Post("/chats/new", ("kind", "Open"), ("name", "General"))).Is(303);
    }

    [Fact]
    public async Task The_next_run_finishes_a_deletion_that_was_cut_short()
    {
        await SendMessage("left behind");
        await Get<Database>().Run("update chats set is_deleted = true");

        await ApplyRetention();

        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task A_later_import_does_not_bring_it_back()
    {
        await SendMessage("gone");
        await Archive();
        await Get<Database>().Run("update chats set source_id = 'CGENERAL'");
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        await Get<GroupDeleter>().Delete(Ada, General, "General");

        var report = await Get<Importer>().Run(Folder["export.zip"]);

        Assert.Contains("groups that were deleted here", $"{report}");
        Assert.Equal(0, await Get<Database>().Find<long>("select (select count(*) from messages) + (select count(*) from members)"));
    }

    private Task Archive() => Get<GroupSettings>().SetArchived(Ada, General, on: true);
}
