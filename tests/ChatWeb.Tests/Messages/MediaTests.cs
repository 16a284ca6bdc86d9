using System.Text;
using ChatWeb.Core.Files;
using ChatWeb.Core.Pictures;
using CsCheck;
using NetVips;

namespace ChatWeb.Tests.Messages;

public class MediaTests : SiteTest
{
    private const string Xmp = """
        <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="48,51.4567N" exif:Flash="1">
        <exif:GPSLongitude>2,17.6543E</exif:GPSLongitude></rdf:Description></rdf:RDF></x:xmpmeta>
        """;

    [Fact]
    public async Task Ten_files_make_one_message_in_their_order_and_an_eleventh_leaves_nothing()
    {
        (string, byte[])[] Files(int count) =>
            [.. Enumerable.Range(0, count).Select(n => ($"n{n}.txt", Encoding.UTF8.GetBytes($"file {n}")))];

        (await AsAda.Upload(General, Files(11))).Is(413, "at most 10 files");
        Assert.Empty(Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories));
        var sent = (await AsAda.Upload(General, Files(10))).Is(200);

        Assert.Equal(Files(10).Select(file => file.Item1), sent.Texts("article .file bdi"));
        (await AsGael.Get(sent.Attribute(".file:last-child", "href"))).Is(200, "file 9");
        Assert.Single((await AsGael.Get("/search?q=n7")).Texts("mark"));
        Assert.Equal(10, (await AsGael.Get($"/chats/{General}/files")).Texts(".shared li").Length);
        await AsAda.Post($"/chats/{General}/messages/{sent.Attribute("article", "data-message-id")}/delete");
        Assert.Empty(Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task The_viewer_steps_through_a_chats_pictures_and_over_its_other_files()
    {
        await AsAda.Upload(General, [("a.png", Samples.Png()), ("notes.txt", [1]), ("b.avif", Samples.Picture().WriteToBuffer(".avif"))]);
        await AsAda.Upload(await NewChat("Other"), "elsewhere.png", Samples.Png());
        var last = await AsAda.Upload(General, "c.png", Samples.Png());

        List<TestResponse> pages = [await AsGael.Get(last.Attribute(".picture", "href"))];
        while (pages[^1].Attribute("a.ArrowLeft", "href") is { } previous)
            pages.Add(await AsGael.Get(previous));

        Assert.Equal(["c.png", "b.avif", "a.png"], pages.Select(page => page.Attribute(".stage img", "alt")));
        Assert.Equal([false, true, true], pages.Select(page => page.Attribute("a.ArrowRight", "href") is not null));
        Assert.Equal("image/avif", (await AsGael.Get(pages[1].Attribute(".stage img", "src"))).Header("Content-Type"));
    }

    [Theory]
    [InlineData(800, 12_000, 480, 720)]
    [InlineData(300, 5000, 300, 720)]
    [InlineData(1170, 2532, 333, 720)]
    public async Task A_very_tall_picture_shows_its_top_and_a_phones_screenshot_shows_whole(
        int width, int height, int shownWidth, int shownHeight)
    {
        var picture = Samples.Picture(width, height).Insert(Samples.Picture(width, 100, red: 250), 0, 0);

        var sent = await AsAda.Upload(General, "screenshot.png", picture.PngsaveBuffer(compression: 1));

        var thumbnail = Image.NewFromBuffer(await AsGael.Bytes(sent.Attribute(".picture img", "src")));
        Assert.Equal((shownWidth, shownHeight), (thumbnail.Width, thumbnail.Height));
        Assert.InRange(thumbnail[5, 5][0], 235, 255);
    }

    [Fact]
    public async Task A_photo_loses_its_position_and_keeps_its_pixels_and_its_other_facts()
    {
        foreach (var format in new[] { ".jpg", ".png", ".webp", ".avif" })
        {
            var photo = Located(format);
            Assert.Contains("exif-ifd3-GPSLatitude", Image.NewFromBuffer(photo).GetFields());

            var sent = await AsAda.Upload(General, $"photo{format}", photo);

            var stored = await AsGael.Bytes(sent.Attribute(".picture img", "src").Replace("thumbnail", "file"));
            var (before, after) = (Image.NewFromBuffer(photo), Image.NewFromBuffer(stored, failOn: Enums.FailOn.Warning));
            Assert.DoesNotContain(after.GetFields(), field => field.Contains("GPS"));
            Assert.DoesNotMatch(@"51\.4567|17\.6543|Somewhere", Encoding.Latin1.GetString(stored));
            Assert.StartsWith("Acme", (string)after.Get("exif-ifd0-Make"));
            Assert.Equal(0, (before - after).Abs().Max());
        }
    }

    [Fact]
    public async Task A_name_from_a_Mac_is_stored_composed()
    {
        await AsAda.Upload(General, "회의록.txt".Normalize(NormalizationForm.FormD), [1]);

        Assert.Equal("회의록.txt".ToCharArray(), (await LastMessage()).Files[0].Name.ToCharArray());
        Assert.Equal("a.txt", FileName.Clean("a\uFFFE.txt"));
    }

    [Fact]
    public void A_damaged_photo_is_no_error()
    {
        byte[][] photos = [Located(".jpg"), Located(".png")];
        Gen.Select(Gen.Int[0, 1], Gen.Select(Gen.Int[0, 500], Gen.Byte).Array[1, 20], Gen.Int[0, 900]).ForAll(2000, each =>
        {
            var (which, flips, length) = each;
            var bytes = photos[which].ToArray();
            foreach (var (at, value) in flips)
                bytes[at] = value;
            GpsRemover.Remove(bytes.AsSpan(0, Math.Min(length, bytes.Length)));
        });
    }

    [Theory]
    [InlineData("\0\0\0\u0018ftypisom\0\0\u0002\0isommp41", "video/mp4")]
    [InlineData("\0\0\0\u0014ftypqt  \0\0\u0002\0qt  ", "video/mp4")]
    [InlineData("\0\0\0\u0018ftypM4A \0\0\u0002\0M4A isom", "audio/mp4")]
    [InlineData("\u001AE\u00DF\u00A3 webm V_VP9 A_OPUS", "video/webm")]
    [InlineData("\u001AE\u00DF\u00A3 webm A_OPUS", "audio/webm")]
    [InlineData("OggS\0\u0002 OpusHead", "audio/ogg")]
    [InlineData("ID3\u0004\0\0", "audio/mpeg")]
    [InlineData("fLaC\0\0\0\"", "audio/flac")]
    [InlineData("\0\0\0\u0018ftypheic\0\0\0\0mif1heic", null)]
    [InlineData("ID3 tags are described here", null)]
    [InlineData("\u00FF\u00FEt\0e\0x\0t\0", null)]
    [InlineData("RIFF\0\0\0\0AVI LIST", null)]
    [InlineData("", null)]
    public void Video_and_audio_are_known_by_their_bytes(string start, string? type) =>
        Assert.Equal(type, FileKind.Of(Encoding.Latin1.GetBytes(start)).MediaType);

    [Fact]
    public async Task A_files_name_has_no_say_in_whether_it_plays_and_a_player_can_seek()
    {
        var sent = await AsAda.Upload(General, [("voice.html", Samples.Wav(1)), ("film.mp4", "<script>alert(1)</script>"u8.ToArray())]);

        Assert.Equal("voice.html", Assert.Single(sent.Html.QuerySelectorAll("audio, video")).GetAttribute("aria-label"));
        var part = (await AsGael.Get(sent.Attribute("audio", "src"), ("Range", "bytes=8-11"))).Is(206, "WAVE");
        Assert.Equal("audio/wav", part.Header("Content-Type"));
    }

    private static byte[] Located(string format) => Samples.Picture().Mutate(image =>
    {
        image.Set(GValue.GStrType, "exif-ifd0-Make", "Acme (Acme, ASCII, 5 components, 5 bytes)");
        image.Set(GValue.GStrType, "exif-ifd3-GPSLatitude", "48/1 51/1 2741/100 (48, 51, 27.41, Rational, 3 components, 24 bytes)");
        image.Set(GValue.GStrType, "exif-ifd3-GPSMapDatum", "Somewhere (Somewhere, ASCII, 10 components, 10 bytes)");
        image.Set(GValue.BlobType, "xmp-data", Encoding.UTF8.GetBytes(Xmp));
    }).WriteToBuffer(format);
}
