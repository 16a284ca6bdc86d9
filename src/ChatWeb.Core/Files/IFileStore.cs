namespace ChatWeb.Core.Files;

/// <summary>Where the bytes of uploads are. A file never changes once written, so nodes can share a store.</summary>
internal interface IFileStore
{
    /// <summary>The file appears whole or not at all.</summary>
    Task Write(string name, IAsyncEnumerable<ReadOnlyMemory<byte>> chunks, CancellationToken cancel);

    /// <returns>A stream that can seek, or null if there is no such file.</returns>
    Task<Stream?> Open(string name, CancellationToken cancel = default);

    Task Delete(string name, CancellationToken cancel);
}
