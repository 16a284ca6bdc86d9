using NetVips;

namespace ChatWeb.Harness;

/// <summary>Small files of real formats.</summary>
internal static class Samples
{
    public static Image Picture(int width = 60, int height = 40, int red = 90) =>
        (Image.Black(width, height, bands: 3) + new[] { red, 140, 220 }).Cast(Enums.BandFormat.Uchar)
            .Copy(interpretation: Enums.Interpretation.Srgb);

    public static byte[] Png(int width = 60, int height = 40, int red = 90) => Picture(width, height, red).PngsaveBuffer();

    public static byte[] Animation(string format = ".gif") =>
        Image.Arrayjoin([Picture(red: 0), Picture(red: 250)], across: 1)
            .Mutate(image => image.Set(GValue.GIntType, "page-height", 40)).WriteToBuffer(format);

    /// <summary>Silence, as 8,000 bytes a second.</summary>
    public static byte[] Wav(int seconds)
    {
        var length = seconds * 8000;
        return
        [
            .. "RIFF"u8, .. BitConverter.GetBytes(length + 36), .. "WAVEfmt "u8, 16, 0, 0, 0, 1, 0, 1, 0, .. BitConverter.GetBytes(8000),
            .. BitConverter.GetBytes(8000), 1, 0, 8, 0, .. "data"u8, .. BitConverter.GetBytes(length),
            .. Enumerable.Repeat((byte)128, length),
        ];
    }
}
