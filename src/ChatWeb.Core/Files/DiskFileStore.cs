using ChatWeb.Core.LocalServers;

namespace ChatWeb.Core.Files;

internal sealed class DiskFileStore(string folder, DiskReserve reserve) : IFileStore
{
    public async Task Write(string name, IAsyncEnumerable<ReadOnlyMemory<byte>> chunks, CancellationToken cancel)
    {
        var partial = PathOf(name) + ".partial";
        Directory.CreateDirectory(folder, DataFolder.OwnerOnly);
        Directory.CreateDirectory(Path.GetDirectoryName(partial)!);
        try
        {
            await using (var file = File.Create(partial))
            {
                await foreach (var chunk in reserve.Guard(folder, chunks))
                    await file.WriteAsync(chunk, cancel);
                file.Flush(flushToDisk: true);
            }
            File.Move(partial, PathOf(name), overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public Task<Stream?> Open(string name, CancellationToken cancel = default) =>
        Task.FromResult<Stream?>(File.Exists(PathOf(name)) ? File.OpenRead(PathOf(name)) : null);

    public Task Delete(string name, CancellationToken cancel)
    {
        if (File.Exists(PathOf(name)))
            File.Delete(PathOf(name));
        return Task.CompletedTask;
    }

    /// <summary>Removes what a killed node was writing.</summary>
    public void RemovePartials() => StaleFiles.Remove(folder, "*.partial");

    public override string ToString() => folder;

    private string PathOf(string name) => Path.Combine(folder, name[..2], name);
}
