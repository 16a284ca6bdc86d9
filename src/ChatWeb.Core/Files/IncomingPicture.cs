using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Files;

/// <summary>Watches an upload go by. If it starts like a picture, keeps a copy on this node's disk for libvips.</summary>
internal sealed class IncomingPicture(string path) : IDisposable
{
    private bool hasStarted;
    private (string Type, FileStream File)? copy;

    public ValueTask Add(ReadOnlyMemory<byte> chunk)
    {
        if (!hasStarted && Sniff(chunk.Span) is { } type)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!, DataFolder.OwnerOnly);
            copy = (type, new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0, FileOptions.DeleteOnClose));
        }
        hasStarted = true;
        return copy?.File.WriteAsync(chunk) ?? ValueTask.CompletedTask;
    }

    public async Task<Thumbnail?> TryThumbnail() => copy is var (type, _) ? await Thumbnail.TryMake(path, type) : null;

    public void Dispose() => copy?.File.Dispose();

    // Decided by the bytes and before libvips sees them, since it would also open SVG and PDF.
    private static string? Sniff(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
        [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => "image/png",
        [0x47, 0x49, 0x46, 0x38, ..] => "image/gif",
        [0x52, 0x49, 0x46, 0x46, _, _, _, _, 0x57, 0x45, 0x42, 0x50, ..] => "image/webp",
        _ => null,
    };
}
