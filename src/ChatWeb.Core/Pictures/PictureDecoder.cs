using NetVips;

namespace ChatWeb.Core.Pictures;

/// <summary>Decodes one picture at a time, and refuses very large ones, to bound memory.</summary>
internal static class PictureDecoder
{
    private const long MaxPixels = 100_000_000;
    private const long MaxDecodedBytes = 200_000_000;

    private static readonly SemaphoreSlim Semaphore = new(1);

    public static async Task<T> OneAtATime<T>(Func<T> work)
    {
        await Semaphore.WaitAsync();
        try
        {
            return work();
        }
        finally
        {
            Semaphore.Release();
        }
    }

    /// <param name="make">Is given the picture's header.</param>
    /// <returns>Null for a picture that is damaged or too large.</returns>
    public static Task<T?> Try<T>(Func<Image> open, string type, Func<Image, T?> make) where T : class => OneAtATime(() =>
    {
        try
        {
            // Each thread has buffers of its own.
            (Cache.Max, NetVips.NetVips.Concurrency) = (0, 2);
            using var header = open();
            return (long)header.Width * header.Height > MaxPixels || DecodedBytes(header, type) > MaxDecodedBytes ? null : make(header);
        }
        catch (VipsException)
        {
            return null;
        }
    });

    public static int Frames(this Image header) => header.Contains("n-pages") ? (int)header.Get("n-pages") : 1;

    /// <summary>Keeps the colour profile, and drops all other metadata.</summary>
    public static byte[] ToWebp(this Image image) => image.WebpsaveBuffer(q: 80, keep: Enums.ForeignKeep.Icc);

    /// <summary>Estimates libvips's peak memory. Depending on format and shape, a small file can need a gigabyte.</summary>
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
            "image/avif" => pixels * 8,
            _ => pixels * 4,
        };
    }
}
