namespace ChatWeb.Tests.Operations;

public class LocalServerTests
{
    [Fact]
    public async Task A_node_starts_its_servers_again_after_they_are_killed()
    {
        using var folder = new TestFolder();
        await using var node = await Node.Start(folder.Root);
        var ada = await node.ClientOf(await node.AddPerson("ada"));

        using (await KeepDown(folder))
        {
            await Kill(folder["redis/pid"]);
            await Wait.Until(async () => (await ada.Get("/health/ready")).Text.Contains("The private Redis is not answering"));
        }
        await Kill(folder["postgres/cluster/postmaster.pid"]);

        await Wait.Until(async () => (await ada.Get("/health/ready")).Text == "healthy");
        (await ada.Api("POST", "/chats", new { name = "Afterwards" })).Is(201);
    }

    /// <summary>While another process holds this lock, no node starts a server.</summary>
    internal static async Task<FileStream> KeepDown(TestFolder folder)
    {
        FileStream held = null;
        // A node that has just started one may still have it.
        await Wait.Until(() => Record.Exception(() => held = new(folder["start-stop.lock"], FileMode.Open, FileAccess.ReadWrite,
            FileShare.None)) is null);
        return held;
    }

    private static Task Kill(string pidFile) => ChildProcess.Signal(int.Parse(File.ReadLines(pidFile).First()), "KILL");
}
