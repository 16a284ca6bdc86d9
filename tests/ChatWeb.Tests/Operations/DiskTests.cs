using ChatWeb.Core.Maintenance;

namespace ChatWeb.Tests.Operations;

public class DiskTests : SiteTest
{
    // More than any disk has.
    private const string Full = "--Limits:DiskReserveMegabytes=2000000000";

    [Fact]
    public async Task Every_kind_of_upload_stops_at_the_reserve_and_says_why()
    {
        var ada = AsAda.At((await StartNode(Full)).Url);

        TestResponse[] answers =
        [
            await ada.Upload(General, "notes.txt", new byte[3 << 20]),
            await ada.Upload(General, "photo.png", Samples.Png()),
            await ada.PostFile($"/api/chats/{General}/files", [1]),
            await ada.PostFile("/settings/profile?handler=picture", Samples.Png()),
            await ada.PostFile("/admin/import", [1]),
        ];

        Assert.All(answers, response => response.Is(507, "disk is nearly full"));
        Assert.Empty(Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories).Concat(Directory.GetFiles(Folder["scratch"])));
    }

    [Fact]
    public async Task Text_goes_on_and_a_file_can_be_deleted()
    {
        var id = (await AsAda.Upload(General, "notes.txt", [1])).Attribute("article", "data-message-id");
        var ada = AsAda.At((await StartNode(Full)).Url);

        (await ada.Post($"/chats/{General}/messages", ("content", "still here"))).Is(303);
        (await ada.Post($"/chats/{General}/messages/{id}/delete")).Is(303);

        Assert.Empty(Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Health_and_the_metrics_say_that_the_disk_is_low()
    {
        var ada = AsAda.At((await StartNode(Full)).Url);

        (await ada.Get("/health/ready")).Is(200, "degraded: the disk is nearly full");
        Assert.Matches(@"(?m)^chatweb_disk_low\S* 1\b", (await ada.Get("/metrics")).Text);
    }

    [Fact]
    public async Task The_sweep_removes_an_upload_that_was_cut_off_and_leaves_one_that_is_being_written()
    {
        Directory.CreateDirectory(Folder["uploads/ab"]);
        foreach (var (name, hours) in new[] { ("ab1.partial", 2), ("ab2.partial", 0), ("ab3", 2) })
        {
            await File.WriteAllTextAsync(Folder[$"uploads/ab/{name}"], "bytes");
            File.SetLastWriteTimeUtc(Folder[$"uploads/ab/{name}"], DateTime.UtcNow.AddHours(-hours));
        }

        await Get<Cleanup>().Run();

        Assert.Equal(["ab2.partial", "ab3"], Directory.GetFiles(Folder["uploads/ab"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task A_refused_import_keeps_its_options()
    {
        var refused = await AsAda.At((await StartNode(Full)).Url).PostFile("/admin/import", [1], ("dry", "on"));

        Assert.Equal(["dry"], refused.Html.QuerySelectorAll("#upload [checked]").Select(box => box.GetAttribute("name")));
    }
}
