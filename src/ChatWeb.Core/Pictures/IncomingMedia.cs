namespace ChatWeb.Core.Pictures;

/// <summary>An uploaded photo or video in a temporary file, where its GPS position is removed and libvips can read it.</summary>
internal sealed class IncomingMedia(string path, FileKind kind) : IDisposable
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
            if (kind.IsPhoto)
                RemoveFromPhoto();
            else
                VideoGpsRemover.Remove(file.SafeFileHandle);
            file.Position = 0;
            return file;
        });
    }

    public async Task<Thumbnail?> TryThumbnail() => kind.ImageType is { } type ? await Thumbnail.TryMake(file.Name, type) : null;

    public void Dispose() => file.Dispose();

    private void RemoveFromPhoto()
    {
        var bytes = new byte[Math.Min(file.Length, Array.MaxLength)];
        file.Position = 0;
        file.ReadExactly(bytes);
        GpsRemover.Remove(bytes);
        RandomAccess.Write(file.SafeFileHandle, bytes, 0);
    }
}
