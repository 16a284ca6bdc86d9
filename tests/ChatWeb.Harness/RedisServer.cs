namespace ChatWeb.Harness;

/// <summary>A Redis of a test's own, on loopback.</summary>
internal sealed class RedisServer(int port, Child process) : IAsyncDisposable
{
    public int Port => port;

    public string Address => $"127.0.0.1:{port}";

    /// <param name="settings">Lines of redis.conf.</param>
    public static async Task<RedisServer> Start(Scratch folder, params string[] settings)
    {
        var port = Child.FreePort();
        var home = Directory.CreateDirectory(folder[$"redis-{port}"]).FullName;
        string[] lines = [$"dir {home}", "bind 127.0.0.1", $"port {port}", "save ''", .. settings];
        var process = new Child(Child.Installed("redis-server"), ["-"], string.Join('\n', lines));
        await process.Says("Ready to accept");
        return new(port, process);
    }

    public Task<string> Run(string command) => new Child(Child.Installed("redis-cli"), ["-p", $"{port}"], command).Success();

    public ValueTask DisposeAsync() => process.DisposeAsync();
}
