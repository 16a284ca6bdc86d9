using NetVips;

namespace ChatWeb.Core.Files;

internal sealed record Thumbnail(string Type, int Width, int Height, byte[] Webp)
{
    private const int LongestSide = 720;
    private const long MostPixels = 100_000_000;
    private const long MostDecodedBytes = 200_000_000;

    private static readonly SemaphoreSlim OneAtATime = new(1);

    /// <summary>Makes an upright thumbnail. Gives null for a picture that is damaged or too large.</summary>
    public static async Task<Thumbnail?> TryMake(string source, string type)
    {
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
            return new(type, small.Width, small.Height, small.WebpsaveBuffer(q: 80, keep: Enums.ForeignKeep.Icc));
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
}
