using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

/// <summary>A data folder that goes when its process ends. After a kill, the next one stops its servers and removes it.</summary>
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
                await using var unowned = File.Open(Path.Combine(folder.FullName, LockName), FileMode.Open, FileAccess.Write);
                if (File.Exists(Path.Combine(folder.FullName, Servers.InUseLock)))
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

    /// <summary>In an order that lets another process finish the job: the servers' lock goes first, and the owner's last.</summary>
    private static void Remove(string root)
    {
        File.Delete(Path.Combine(root, Servers.InUseLock));
        // Where the path is too long for sockets, those are in linked folders.
        foreach (var folder in new DirectoryInfo(root).GetDirectories())
            Directory.Delete(folder.LinkTarget ?? folder.FullName, recursive: true);
        Directory.Delete(root, recursive: true);
    }
}
