using System.Text;

namespace ChatWeb.Core.LocalServers;

/// <summary>The folder that holds uploads and the private servers.</summary>
internal sealed class DataFolder
{
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    // A socket's whole path may have 103 bytes on macOS and 107 on Linux.
    private const int MaxSocketFolderBytes = 85;

    public DataFolder(string? path)
    {
        Root = Path.GetFullPath(path ?? Default);
        Directory.CreateDirectory(Root, OwnerOnly);
    }

    public string Root { get; }

    // PostgreSQL will not run as root, and its own user cannot enter root's home.
    private static string Default => Environment.IsPrivilegedProcess
        ? "/var/lib/chatweb"
        : Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "chatweb");

    public string this[string name] => Path.Combine(Root, name);

    public string Private(string name) => Directory.CreateDirectory(this[name], OwnerOnly).FullName;

    /// <summary>A private folder whose path is short enough for sockets.</summary>
    public string ForSockets(string name)
    {
        if (Encoding.UTF8.GetByteCount(this[name]) <= MaxSocketFolderBytes)
            return Private(name);

        var link = new FileInfo(this[name]);
        if (link.LinkTarget is { } target && Directory.Exists(target) && File.GetUnixFileMode(target) == OwnerOnly)
            return target;
        if (link.LinkTarget is null && Directory.Exists(link.FullName))
            Directory.Delete(link.FullName, recursive: true);
        link.Delete();
        return File.CreateSymbolicLink(link.FullName, Directory.CreateTempSubdirectory("chatweb-").FullName).LinkTarget!;
    }
}
