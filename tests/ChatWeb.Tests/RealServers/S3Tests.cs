using System.IO.Compression;
using System.IO.Pipelines;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.Maintenance;
using NetVips;

namespace ChatWeb.Tests.RealServers;

[Trait("Category", "Extras")]
public class S3Tests(Swift swift) : SiteTest, IClassFixture<Swift>
{
    private static readonly byte[] Large = [.. Enumerable.Range(0, 12 << 20).Select(i => (byte)(i % 251))];
    private static readonly byte[] Picture = Image.Black(1000, 500).PngsaveBuffer();

    private string bucket;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        bucket = await swift.NewBucket();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5 << 20)]
    [InlineData((5 << 20) + 1)]
    [InlineData(12 << 20)]
    public async Task A_file_sent_to_one_node_comes_whole_from_another_to_members_alone_until_it_is_deleted(int size)
    {
        await Get<GroupSettings>().MakePrivate(Ada, General);
        var (one, two) = (await OnBucket(), await OnBucket());

        var link = (await AsAda.At(one.Url).Upload(General, "file", Large[..size])).Is(200).Attribute(".file", "href");

        Assert.True((await Bytes(await AsGael.At(two.Url).Get(link))).SequenceEqual(Large.AsSpan(0, size)));
        (await AsMei.At(two.Url).Get(link)).Is(404);
        Assert.False(Directory.Exists(Folder["uploads"]));
        Assert.Single(await swift.Objects(bucket));
        await AsAda.At(two.Url).Post(link.Replace("/file", "/delete"));
        Assert.Empty(await swift.Objects(bucket));
    }

    [Fact]
    public async Task A_range_is_served_and_a_HEAD_or_a_match_downloads_nothing()
    {
        using var proxy = new TcpProxy(swift.Url);
        var ada = AsAda.At((await OnBucket(proxy.Url)).Url);
        var link = (await ada.Upload(General, "film", Large)).Attribute(".file", "href");

        var head = (await ada.Send(HttpMethod.Head, link, null)).Is(200);
        (await ada.Get(link, ("If-None-Match", head.Header("ETag")))).Is(304);
        (await ada.Get(link, ("Range", "bytes=99999999-"))).Is(416);
        var middle = (await ada.Get(link, ("Range", "bytes=5242870-5242889"))).Is(206);

        Assert.Equal($"{Large.Length}", head.Header("Content-Length"));
        Assert.Equal(Large[5242870..5242890], await Bytes(middle));
        Assert.Equal(1, proxy.Count($"^GET /{bucket}/\\w"));
    }

    [Fact]
    public async Task A_bucket_that_stops_just_before_the_first_byte_gives_a_refusal_and_not_a_broken_file()
    {
        using var proxy = new TcpProxy(swift.Url);
        var ada = AsAda.At((await OnBucket(proxy.Url)).Url);
        var link = (await ada.Upload(General, "notes", [1, 2, 3])).Attribute(".file", "href");
        using var fault = proxy.Inject(FaultKind.LoseResponse, $"^GET /{bucket}/\\w");

        var refused = (await ada.Get(link)).Is(503, "cannot reach its file storage");

        Assert.Null(refused.Header("Content-Disposition"));
    }

    [Fact]
    public async Task A_download_whose_connection_is_cut_goes_on_from_where_it_was()
    {
        using var proxy = new TcpProxy(swift.Url);
        var node = await OnBucket(proxy.Url);
        var file = await node.Get<Uploads>().Save("film", new MemoryStream([.. Large, .. Large, .. Large]));
        await using var download = await node.Get<IFileStore>().Open(file.Key);
        var bytes = new byte[file.Size];
        await download.ReadExactlyAsync(bytes.AsMemory(0, 1000));

        proxy.Inject(FaultKind.Cut).Dispose();
        await download.ReadExactlyAsync(bytes.AsMemory(1000));

        Assert.All(bytes.Chunk(Large.Length), third => Assert.True(third.SequenceEqual(Large)));
        Assert.Equal(2, proxy.Count($"^GET /{bucket}/\\w"));
    }

    [Fact]
    public async Task Parts_reach_the_bucket_while_the_file_is_still_arriving_and_one_cut_short_leaves_nothing()
    {
        var (node, pipe) = (await OnBucket(), new Pipe());
        async Task<int> Unfinished() => (await swift.Client.ListMultipartUploadsAsync(bucket)).MultipartUploads?.Count ?? 0;

        var saving = node.Get<Uploads>().Save("endless", pipe.Reader.AsStream());
        await pipe.Writer.WriteAsync(Large.AsMemory(0, 6 << 20));
        await Wait.Until(async () => await Unfinished() == 1);
        await pipe.Writer.CompleteAsync(new IOException("The sender hung up."));

        await Assert.ThrowsAsync<IOException>(() => saving);
        await Wait.Until(async () => await Unfinished() == 0);
        Assert.Empty(await swift.Objects(bucket));
    }

    [Fact]
    public async Task A_backup_moves_uploads_into_a_bucket_and_out_again_and_an_export_holds_them()
    {
        var picture = await AsAda.Upload(General, "picture.png", Picture);
        var file = (await AsAda.Upload(General, "large", Large)).Attribute(".file", "href");
        async Task AllServedBy(Node node)
        {
            Assert.True((await Bytes(await AsGael.At(node.Url).Get(file))).SequenceEqual(Large));
            Assert.Equal(
                720, Image.NewFromBuffer(await Bytes(await AsGael.At(node.Url).Get(picture.Attribute(".picture img", "src")))).Width);
        }

        await Command("backup", Folder["folder.zip"]).Success();
        await Command(["restore", Folder["folder.zip"], "--force", .. Swift.Settings(swift.Url, bucket)]).Success();
        Directory.Delete(Folder["uploads"], recursive: true);
        var node = await OnBucket();
        await AllServedBy(node);

        await node.Get<SlackExporter>().Write(Folder["export.zip"]);
        await node.Get<BackupWriter>().Write(Folder["bucket.zip"]);
        var copy = await StartEmptyInstallation();
        await copy.Get<BackupRestorer>().Restore(Folder["bucket.zip"], overwrite: false);
        await AllServedBy(copy);
        await using var export = await ZipFile.OpenReadAsync(Folder["export.zip"]);
        Assert.Equal(Large.Length, export.Entries.Single(entry => entry.Name == "large").Length);
    }

    [Fact]
    public async Task While_the_bucket_is_down_a_message_can_be_deleted_and_its_picture_goes_with_a_later_sweep()
    {
        var (up, down) = (await OnBucket(), await OnBucket($"http://127.0.0.1:{ChildProcess.FreePort()}"));
        var thumbnail = (await AsAda.At(up.Url).Upload(General, "picture.png", Picture)).Attribute(".picture img", "src");

        (await AsAda.At(down.Url).Get(thumbnail)).Is(503, "cannot reach its file storage");
        await Assert.ThrowsAsync<S3Exception>(() => down.Get<BackupWriter>().Write(Folder["backup.zip"]));
        (await AsAda.At(down.Url).Post(thumbnail.Replace("/thumbnail", "/delete"))).Is(303);

        Assert.False(File.Exists(Folder["backup.zip"]));
        Assert.Empty(Directory.GetFiles(Folder["scratch"]));
        Assert.Equal(2, (await swift.Objects(bucket)).Length);
        await up.Get<Cleanup>().Run();
        Assert.Empty(await swift.Objects(bucket));
    }

    [Theory]
    [InlineData("--Files:S3:SecretKey=hunter2", "it refuses the keys")]
    [InlineData("--Files:S3:Bucket=mistyped", "it does not exist")]
    public async Task A_wrong_setting_is_named_at_the_start_and_by_a_backup(string wrong, string cause)
    {
        await AsAda.Upload(General, "file", [1]);
        string[] settings = [.. Swift.Settings(swift.Url, bucket), wrong];
        await using var site = Command(["serve", "--urls", "http://127.0.0.1:0", .. settings]);

        await site.WaitForOutput(cause);
        var (code, output) = await Command(["backup", Folder["backup.zip"], .. settings]).Exit();

        Assert.Equal(1, code);
        Assert.StartsWith("chatweb: Cannot use the bucket", Assert.Single(output.Split('\n')));
        Assert.DoesNotContain("hunter2", output + site.Output);
    }

    private static Task<byte[]> Bytes(TestResponse response) => response.Http.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();

    private Task<Node> OnBucket(string url = null) => StartNode(Swift.Settings(url ?? swift.Url, bucket));
}
