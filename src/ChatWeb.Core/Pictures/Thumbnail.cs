using NetVips;

namespace ChatWeb.Core.Pictures;

internal sealed record Thumbnail(int Width, int Height, byte[] Webp, bool IsAnimated, bool IsCropped)
{
    private const int MaxSide = 720;
    private const int CroppedWidth = 480;

    // A phone's screenshot is about 2.2 times as tall as it is wide, and shows whole.
    private const double MaxUncroppedRatio = 2.5;

    /// <summary>Makes an upright thumbnail. Of a very tall picture, it shows the top.</summary>
    public static Task<Thumbnail?> TryMake(string source, string type) =>
        PictureDecoder.Try(() => Image.NewFromFile(source), type, header =>
        {
            var isTurned = header.Contains("orientation") && (int)header.Get("orientation") >= 5;
            var (width, height) = isTurned ? (header.Height, header.Width) : (header.Width, header.Height);
            var isCropped = height > width * MaxUncroppedRatio && height > MaxSide;
            using var small = isCropped
                ? Image.Thumbnail(source, Math.Min(width, CroppedWidth), MaxSide, Enums.Size.Down, crop: Enums.Interesting.Low)
                : Image.Thumbnail(source, MaxSide, MaxSide, Enums.Size.Down);
            var isAnimated = type is "image/gif" or "image/webp" && header.Frames() > 1;
            return new Thumbnail(small.Width, small.Height, small.ToWebp(), isAnimated, isCropped);
        });
}
