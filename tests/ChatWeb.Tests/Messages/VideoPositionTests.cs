using System.Buffers.Binary;
using System.Text;
using ChatWeb.Core.Pictures;
using CsCheck;
using NetVips;

namespace ChatWeb.Tests.Messages;

public class VideoPositionTests : SiteTest
{
    private const string Position = "+12.3456+065.4321";

    // Frames may hold any bytes, and must not change.
    private static readonly byte[] Frames = Box("mdat", Text("frames ©xyz moov loci"));

    private static readonly Dictionary<string, byte[]> Metadata = new()
    {
        ["Android"] = Box("udta", Box("©xyz", [0, 18, 0x15, 0xC7], Text($"{Position}/"))),
        ["3GPP"] = Box("trak", Box("udta", Box("loci", new byte[8], Text(Position)))),
        ["iPhone"] = Box(
            "meta", Box("hdlr", new byte[24]), Box("keys", new byte[8], Box("mdta", Text("com.apple.quicktime.location.ISO6709"))),
            Box("ilst", Box("\0\0\0\u0001", Box("data", [0, 0, 0, 1, 0, 0, 0, 0], Text($"{Position}+012.000/"))))),
        ["iTunes"] = Box("udta", Box("meta", new byte[4], Box("ilst", Box("©xyz", Box("data", new byte[8], Text($"{Position}/")))))),
        ["XMP"] = Box("udta", Box("XMP_", Text($"<rdf:RDF><rdf:Description exif:GPSLatitude=\"{Position}\"/></rdf:RDF>"))),
    };

    public static TheoryData<string> Makers => [.. Metadata.Keys];

    private static byte[] Text(string text) => Encoding.Latin1.GetBytes(text);

    private static byte[] Box(string type, params byte[][] parts)
    {
        byte[] box = [0, 0, 0, 0, .. Text(type), .. parts.SelectMany(part => part)];
        BinaryPrimitives.WriteInt32BigEndian(box, box.Length);
        return box;
    }

    private static byte[] Clip(string maker) =>
        [.. Box("ftyp", Text("mp42\0\0\0\0isommp42")), .. Frames, .. Box("moov", Box("mvhd", Text("kept")), Metadata[maker], Box("udta", Box("©mak", Text("Acme"))))];

    private async Task<byte[]> Uploaded(string name, byte[] bytes)
    {
        var id = (await AsAda.Upload(General, name, bytes)).Attribute("article", "data-message-id");
        var stored = await AsGael.Bytes($"/chats/{General}/messages/{id}/file");
        Assert.DoesNotMatch(@"12\.3456|65\.4321", Encoding.Latin1.GetString(stored));
        Assert.Matches($"(?s){Encoding.Latin1.GetString(Frames[4..])}.*moov.*kept.*Acme", Encoding.Latin1.GetString(stored));
        Assert.Equal(bytes.Length, stored.Length);
        return stored;
    }

    [Theory]
    [MemberData(nameof(Makers))]
    public async Task A_video_loses_its_position_and_nothing_else(string maker) => await Uploaded("clip.mp4", Clip(maker));

    [Fact]
    public async Task So_does_one_whose_frames_have_a_64_bit_size_and_no_type_before_them() =>
        await Uploaded("old.mov", [0, 0, 0, 1, .. "mdat"u8, 0, 0, 0, 0, 0, 0, 0, 17, 9, .. Clip("iPhone")[24..]]);

    [Fact]
    public async Task A_motion_photo_loses_its_clips_position_and_still_shows()
    {
        var stored = await Uploaded("motion.jpg", [.. Samples.Picture().JpegsaveBuffer(), .. Clip("Android")]);

        Assert.Equal(60, Image.NewFromBuffer(stored).Width);
    }

    [Fact]
    public async Task So_does_a_HEIC_with_a_clip_in_a_box_of_its_own() =>
        await Uploaded("motion.heic", [.. Box("ftyp", Text("heic\0\0\0\0mif1heic")), .. Box("mpvd", Clip("Android"))]);

    [Fact]
    public void A_damaged_clip_is_no_error() =>
        Gen.Select(Gen.Int[0, Metadata.Count - 1], Gen.Select(Gen.Int[0, 99], Gen.Byte).Array[1, 8], Gen.Int[0, 300]).ForAll(1000, each =>
        {
            var (maker, flips, length) = each;
            var bytes = Clip(Metadata.Keys.ElementAt(maker));
            foreach (var (at, value) in flips)
                bytes[^(at + 1)] = value;
            File.WriteAllBytes(Folder["clip"], bytes.AsSpan(0, Math.Min(length, bytes.Length)));
            using var file = File.OpenHandle(Folder["clip"], access: FileAccess.ReadWrite);
            VideoGpsRemover.Remove(file);
            GpsRemover.Remove(bytes);
        });
}
