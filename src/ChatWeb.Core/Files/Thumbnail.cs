using NetVips;

namespace ChatWeb.Core.Files;

internal sealed record Thumbnail(string Type, int Width, int Height)
{
    private const int LongestSide = 720;
    private const long MostPixels = 100_000_000;
    private const long MostDecodedBytes = 200_000_000;

    private static readonly SemaphoreSlim OneAtATime = new(1);

    /// <summary>Writes an upright thumbnail. Gives null for anything but a readable JPEG, PNG, GIF or WebP.</summary>
    public static async Task<Thumbnail?> TryMake(string source, string target)
    {
        if (Sniff(source) is not { } type)
            return null;

        await OneAtATime.WaitAsync();
        try
        {
            // Each thread has buffers of its own.
            (Cache.Max, NetVips.NetVips.Concurrency) = (0, 2);
            using (var original = Image.NewFromFile(source))
            {
                if ((long)original.Width * original.Height > MostPixels || DecodedBytes(original, type) > MostDecodedBytes)
                    return null;
            }
            using var small = Image.Thumbnail(source, LongestSide, LongestSide, Enums.Size.Down);
            small.Webpsave(target, q: 80, keep: Enums.ForeignKeep.Icc);
            return new(type, small.Width, small.Height);
        }
        catch (VipsException)
        {
            return null;
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    /// <summary>About the most that libvips holds at once. A small file can ask for a gigabyte, by its kind or by its shape.</summary>
    private static long DecodedBytes(Image header, string type)
    {
        const int RowsInFlight = 1000, BytesInFlightPerPixel = 12;
        var (pixels, isInterlaced) = ((long)header.Width * header.Height, header.Contains("interlaced"));
        var rows = (long)header.Width * Math.Min(header.Height, RowsInFlight) * BytesInFlightPerPixel;
        return type switch
        {
            "image/jpeg" => isInterlaced ? pixels * header.Bands * sizeof(short) : 0,
            "image/png" => rows + (isInterlaced ? pixels * header.Bands * (header.Format == Enums.BandFormat.Uchar ? 1 : 2) : 0),
            "image/gif" => rows + (pixels * 4),
            _ => pixels * 4,
        };
    }

    // Decided by the bytes and before libvips sees them, since it would also open SVG and PDF.
    private static string? Sniff(string path)
    {
        using var file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[12];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => "image/png",
            [0x47, 0x49, 0x46, 0x38, ..] => "image/gif",
            [0x52, 0x49, 0x46, 0x46, _, _, _, _, 0x57, 0x45, 0x42, 0x50] => "image/webp",
            _ => null,
        };
    }
}
