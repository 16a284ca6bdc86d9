using ChatWeb.Core.Primitives;
using NetVips;

namespace ChatWeb.Core.Pictures;

/// <summary>An avatar, an emoji or a preview picture. It is re-encoded as WebP, and is small enough to store in PostgreSQL.</summary>
internal sealed record SmallPicture(byte[] Webp, int Width, int Height)
{
    public const int MaxUploadMegabytes = 20;

    private const long MaxAnimatedPixels = 30_000_000;

    public static Refusal TooLarge() => Refusal.TooLarge($"This picture can have at most {MaxUploadMegabytes} MB.");

    public static Refusal Unreadable() => Refusal.Invalid("This is not a JPEG, PNG, GIF, WebP or AVIF picture, or it has too many pixels.");

    /// <summary>The middle of the picture, on white.</summary>
    public static Task<SmallPicture?> Square(byte[] bytes, int side) => Make(bytes, _ =>
    {
        using var square = Image.ThumbnailBuffer(bytes, side, height: side, crop: Enums.Interesting.Centre);
        using var colours = square.Colourspace(Enums.Interpretation.Srgb);
        return colours.HasAlpha() ? colours.Flatten(background: [255]) : colours.Copy();
    });

    public static Task<SmallPicture?> Within(byte[] bytes, int side) =>
        Make(bytes, _ => Image.ThumbnailBuffer(bytes, side, height: side, size: Enums.Size.Down));

    /// <returns>Null for a picture that does not move, or has too many frames.</returns>
    public static Task<SmallPicture?> Animated(byte[] bytes, int side) => Make(bytes, header =>
        FileKind.Of(bytes).ImageType is "image/gif" or "image/webp"
        && header.Frames() > 1 && (long)header.Frames() * header.Width * header.Height <= MaxAnimatedPixels
            ? Image.ThumbnailBuffer(bytes, side, optionString: "n=-1", height: side, size: Enums.Size.Down)
            : null);

    private static async Task<SmallPicture?> Make(byte[] bytes, Func<Image, Image?> shrink) => FileKind.Of(bytes).ImageType is { } type
        ? await PictureDecoder.Try(() => Image.NewFromBuffer(bytes), type, header =>
        {
            using var small = shrink(header);
            return small is null ? null : new SmallPicture(small.ToWebp(), small.Width, small.PageHeight);
        })
        : null;
}
