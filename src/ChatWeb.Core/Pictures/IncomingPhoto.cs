namespace ChatWeb.Core.Pictures;

/// <summary>An uploaded photo in a temporary file, where its GPS position is removed and libvips can read it.</summary>
internal sealed class IncomingPhoto(string path) : IDisposable
{
    private readonly FileStream file =
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0, FileOptions.DeleteOnClose);

    /// <returns>The bytes to store.</returns>
    public async Task<Stream> Receive(IAsyncEnumerable<ReadOnlyMemory<byte>> chunks)
    {
        await foreach (var chunk in chunks)
            await file.WriteAsync(chunk);

        return await PictureDecoder.OneAtATime(() =>
        {
            var bytes = new byte[Math.Min(file.Length, Array.MaxLength)];
            file.Position = 0;
            file.ReadExactly(bytes);
            GpsRemover.Remove(bytes);
            RandomAccess.Write(file.SafeFileHandle, bytes, 0);
            file.Position = 0;
            return file;
        });
    }

    public async Task<Thumbnail?> TryThumbnail(FileKind kind) =>
        kind.ImageType is { } type ? await Thumbnail.TryMake(file.Name, type) : null;

    public void Dispose() => file.Dispose();
}
