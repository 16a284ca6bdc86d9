using ChatWeb.Core.Maintenance;
using NetVips;

namespace ChatWeb.Tests.Messages;

public class FileTests() : SiteTest("--Limits:FileMegabytes=2")
{
    [Fact]
    public async Task Only_members_fetch_a_file_and_deleting_its_message_removes_it()
    {
        await Get<GroupSettings>().MakePrivate(Ada, General);
        var sent = (await AsAda.Upload(General, "../Résumé 猫.txt", "private"u8.ToArray())).Is(200);
        var link = sent.Attribute(".file", "href");

        Assert.Equal(["Résumé 猫.txt"], sent.Texts(".file bdi"));
        (await AsGael.Get(link)).Is(200, "private");
        (await AsMei.Get(link)).Is(404);
        (await new Client(Node.Url).Get(link)).Is(302);
        await AsAda.Post(link.Replace("/file", "/delete"));
        (await AsGael.Get(link)).Is(404);
        Assert.Empty(Uploaded());
    }

    [Theory]
    [InlineData("filename=\"say %22hi%22  100%.txt\"", "say \"hi\"  100%.txt")]
    [InlineData("filename=\"say \\\"hi\\\".txt\"", "say \"hi\".txt")]
    [InlineData("filename=x; filename*=UTF-8''a%2522b.txt", "a%22b.txt")]
    [InlineData("filename=\"C:\\temp\\a;b.txt\"", "a;b.txt")]
    public async Task A_file_keeps_its_name_however_the_sender_escapes_it(string parameters, string name)
    {
        var part = new ByteArrayContent([1]);
        part.Headers.TryAddWithoutValidation("Content-Disposition", $"form-data; name=\"file\"; {parameters}");

        var sent = await AsAda.Send(
            HttpMethod.Post, $"/chats/{General}/messages", new MultipartContent("form-data") { part }, [("HX-Request", "true")]);

        Assert.Equal([name], sent.Is(200).Texts(".file bdi"));
        Assert.Equal(name, (await AsGael.Get(sent.Attribute(".file", "href"))).Http.Content.Headers.ContentDisposition.FileNameStar);
    }

    [Theory]
    [InlineData(196, ".pdf", 196, ".pdf")]
    [InlineData(210, ".pdf", 195, "….pdf")]
    [InlineData(210, ".tar.gz", 192, "….tar.gz")]
    [InlineData(210, "", 199, "…")]
    public async Task A_long_name_is_cut_before_its_extension(int length, string extension, int kept, string end) => Assert.Equal(
        [new string('x', kept) + end], (await AsAda.Upload(General, new string('x', length) + extension, [1])).Texts(".file bdi"));

    [Theory]
    [InlineData("page.html", "<script>alert(1)</script>")]
    [InlineData("drawing.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><script>alert(1)</script></svg>")]
    [InlineData("disguised.png", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>")]
    public async Task HTML_and_SVG_are_only_ever_downloads(string name, string content)
    {
        var sent = await AsAda.Upload(General, name, System.Text.Encoding.UTF8.GetBytes(content));

        var file = await AsGael.Get(sent.Attribute(".file", "href"));

        Assert.Equal("application/octet-stream", file.Header("Content-Type"));
        Assert.StartsWith("attachment", file.Header("Content-Disposition"));
        Assert.StartsWith("sandbox", file.Header("Content-Security-Policy"));
    }

    [Fact]
    public async Task A_photo_taken_sideways_gets_an_upright_thumbnail_of_the_reserved_size()
    {
        var sideways = Image.Black(1200, 600, bands: 3).Mutate(image => image.Set(GValue.GIntType, "orientation", 6)).JpegsaveBuffer();

        var sent = await AsAda.Upload(General, "photo.jpg", sideways);

        var (width, height) = (int.Parse(sent.Attribute(".picture img", "width")), int.Parse(sent.Attribute(".picture img", "height")));
        var thumbnail = Image.NewFromBuffer(await AsGael.Bytes(sent.Attribute(".picture img", "src")));
        Assert.Equal(2 * width, height);
        Assert.Equal(2 * thumbnail.Width, thumbnail.Height);
    }

    [Theory]
    [InlineData(5000, 5000, ".png[interlace,bitdepth=16,compression=1]", false)]
    [InlineData(200_000, 100, ".png[compression=1]", false)]
    [InlineData(6000, 6000, ".jpg[interlace]", false)]
    [InlineData(6000, 6000, ".gif[effort=1]", false)]
    [InlineData(6000, 6000, ".jpg", true)]
    [InlineData(6000, 4000, ".jpg[interlace]", true)]
    [InlineData(5120, 2880, ".png[interlace]", true)]
    public async Task A_picture_that_would_decode_to_too_many_bytes_is_only_a_download(int width, int height, string format, bool isShown)
    {
        var picture = Image.Black(width, height, bands: 4).Copy(interpretation: Enums.Interpretation.Srgb).WriteToBuffer(format);

        var sent = (await AsAda.Upload(General, "picture", picture)).Is(200);

        Assert.Equal(isShown, sent.Attribute(".picture img", "src") is not null);
    }

    [Fact]
    public async Task A_file_at_the_limit_is_kept_and_one_byte_more_is_refused_and_leaves_nothing()
    {
        (await AsAda.Upload(General, "large", new byte[(2 << 20) + 1])).Is(413, "at most 2 MB");
        Assert.Empty(Uploaded());

        (await AsAda.Upload(General, "fits", new byte[2 << 20])).Is(200, "2 MB");
    }

    [Fact]
    public async Task A_bucket_that_is_down_refuses_the_file_and_hands_back_the_text_even_from_after_it()
    {
        var ada = AsAda.At((await StartNode(Swift.Settings($"http://127.0.0.1:{ChildProcess.FreePort()}", "chat"))).Url);
        var form = new MultipartFormDataContent { { new ByteArrayContent([1]), "file", "a" }, { new StringContent("typed"), "content" } };

        var refused = (await ada.Send(HttpMethod.Post, $"/chats/{General}/messages", form)).Is(503, "cannot reach its file storage");

        Assert.Equal(["typed"], refused.Texts("textarea"));
        Assert.Empty(await Stored());
        await Wait.Until(async () => (await ada.Get("/health/ready")).Text == "degraded: the bucket cannot be used");
    }

    [Fact]
    public async Task A_picture_that_a_killed_node_left_in_scratch_is_swept_away_and_one_in_use_is_not()
    {
        Directory.CreateDirectory(Folder["scratch"]);
        await Task.WhenAll(File.WriteAllTextAsync(Folder["scratch/left"], ""), File.WriteAllTextAsync(Folder["scratch/in-use"], ""));
        File.SetLastWriteTimeUtc(Folder["scratch/left"], DateTime.UtcNow.AddHours(-2));

        await Get<Cleanup>().Run();

        Assert.Equal([Folder["scratch/in-use"]], Directory.GetFiles(Folder["scratch"]));
    }

    private string[] Uploaded() => Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories);
}
