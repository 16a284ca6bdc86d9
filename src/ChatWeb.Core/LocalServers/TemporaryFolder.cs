using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

/// <summary>A data folder that goes when its process ends. If that is killed, the next one to start stops its servers and removes it.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private const string Prefix = "chatweb-temporary-";
    private const string LockName = "owner.lock";

    private readonly FileStream ownerLock;

    public TemporaryFolder()
    {
        // It gets its name once it is locked, so that nobody takes it for abandoned.
        ownerLock = new(Path.Combine(Root, "new.lock"), FileMode.CreateNew, FileAccess.Write, FileShare.None);
        File.Move(ownerLock.Name, Path.Combine(Root, LockName));
    }

    public string Root { get; } = Directory.CreateTempSubdirectory(Prefix).FullName;

    public static async Task RemoveAbandoned()
    {
        foreach (var folder in new DirectoryInfo(Path.GetTempPath()).GetDirectories($"{Prefix}*").Where(each => each.LinkTarget is null))
        {
            try
            {
                // Anyone can make a folder there, and another user's is not to be trusted.
                if (!(await new ExternalProgram("test").Try("-O", folder.FullName)).Succeeded)
                    continue;
                await using var unowned = new FileStream(Path.Combine(folder.FullName, LockName), FileMode.Open, FileAccess.Write, FileShare.None);
                await (await Servers.Open(new(folder.FullName), postgres: null, redis: null)).DisposeAsync();
                Remove(folder.FullName);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or Refusal)
            {
                // It is in use, or another process is removing it.
            }
        }
    }

    public void Dispose()
    {
        Remove(Root);
        ownerLock.Dispose();
    }

    // Where the path is too long for sockets, those are in folders of their own.
    private static void Remove(string root)
    {
        var linked = new DirectoryInfo(root).GetDirectories("*-socket").Select(link => link.LinkTarget).OfType<string>().ToList();
        foreach (var folder in linked.Append(root))
            Directory.Delete(folder, recursive: true);
    }
}
