namespace ChatWeb.Core.Pictures;

/// <summary>
/// Detects a file's type from its first bytes, never from its name. Only these types reach libvips, which would also open SVG.
/// </summary>
/// <param name="ImageType">Set for a picture that browsers show.</param>
/// <param name="MediaType">Set for video and audio.</param>
internal sealed record FileKind(string? ImageType = null, string? MediaType = null)
{
    /// <summary>Whether it may contain a GPS position, even if browsers cannot show it.</summary>
    public bool IsPhoto { get; private init; } = ImageType is not null;

    /// <summary>Whether it is an MP4 or QuickTime file, which may contain a position too.</summary>
    public bool IsMovie { get; private init; }

    /// <summary>Set for the animations of which libvips sees only one frame.</summary>
    public bool IsAnimated { get; private init; }

    public static FileKind Of(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xD8, 0xFF, ..] => new("image/jpeg"),
        [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => new("image/png") { IsAnimated = Has(start, "\0\0\0\bacTL"u8) },
        _ when start.StartsWith("GIF8"u8) => new("image/gif"),
        _ when start.StartsWith("II*\0"u8) || start.StartsWith("MM\0*"u8) => new() { IsPhoto = true },
        [_, _, _, _, _, _, _, _, .. var form] when start.StartsWith("RIFF"u8) =>
            form.StartsWith("WEBP"u8) ? new("image/webp") : new(MediaType: form.StartsWith("WAVE"u8) ? "audio/wav" : null),
        [0, 0, 0, >= 12 and var length, .. var box] when box.StartsWith("ftyp"u8) && length <= start.Length => OfBrands(start[8..length]),
        // An old QuickTime file names no type.
        [_, _, _, _, .. var box] when box.StartsWith("moov"u8) || box.StartsWith("mdat"u8) || start.StartsWith("\0\0\0\bwide"u8) =>
            new() { IsMovie = true },
        [0x1A, 0x45, 0xDF, 0xA3, ..] =>
            new(MediaType: Has(start, "V_VP"u8) || Has(start, "V_AV1"u8) || Has(start, "V_MPEG"u8) ? "video/webm" : "audio/webm"),
        _ when start.StartsWith("OggS\0"u8) => new(MediaType: Has(start, "theora"u8) ? "video/ogg" : "audio/ogg"),
        [0x66, 0x4C, 0x61, 0x43, 0 or 0x80, ..] => new(MediaType: "audio/flac"),
        [0x49, 0x44, 0x33, 2 or 3 or 4, ..] or [0xFF, 0xFB or 0xFA or 0xF3 or 0xF2 or 0xE3, ..] => new(MediaType: "audio/mpeg"),
        [0xFF, 0xF1 or 0xF9, ..] => new(MediaType: "audio/aac"),
        _ => new(),
    };

    private static FileKind OfBrands(ReadOnlySpan<byte> brands) => brands switch
    {
        _ when Has(brands, "avif"u8) || Has(brands, "avis"u8) => new("image/avif") { IsAnimated = Has(brands, "avis"u8) },
        _ when Has(brands, "mif1"u8) || Has(brands, "heic"u8) => new() { IsPhoto = true },
        _ when brands.StartsWith("M4A"u8) || brands.StartsWith("M4B"u8) => new(MediaType: "audio/mp4") { IsMovie = true },
        _ when brands.StartsWith("crx"u8) => new(),
        _ => new(MediaType: "video/mp4") { IsMovie = true },
    };

    private static bool Has(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> mark) => bytes.IndexOf(mark) >= 0;
}
