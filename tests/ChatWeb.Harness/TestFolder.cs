using ChatWeb.Core.LocalServers;

namespace ChatWeb.Harness;

/// <summary>A temporary folder that the postgres user can enter.</summary>
internal sealed class TestFolder : IDisposable
{
    public TestFolder() => File.SetUnixFileMode(Root, DataFolder.OwnerOnly | UnixFileMode.OtherExecute);

    public string Root { get; } = Directory.CreateTempSubdirectory("chatweb-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
