using System.Text.Json;
using Dapper;
using Npgsql;

namespace ChatWeb.Harness;

/// <summary>A released version of ChatWeb, for upgrading from.</summary>
/// <param name="MigrationCount">How many migrations it had.</param>
internal sealed record Release(string Version, int MigrationCount)
{
    public static Release V1_0 { get; } = new("1.0", 1);

    public static Release V1_1 { get; } = new("1.1", 23);

    public string Backup => Fixture($"backup-{Version}.zip");

    /// <summary>What its API answered for the data of that backup, by path.</summary>
    public string Answers => Fixture($"answers-{Version}.json");

    public static Release Named(string version) => new[] { V1_0, V1_1 }.Single(release => release.Version == version);

    public static string Fixture(string file) => Repository.PathOf($"tests/ChatWeb.Tests/Upgrades/{file}");

    /// <summary>The program itself, once scripts/build-1.0 has built it.</summary>
    public ChildProcess Run(string input, params string[] arguments) =>
        new(ChildProcess.Dotnet, [Repository.PathOf($"artifacts/{Version}/ChatWeb.dll"), .. arguments], input);

    /// <summary>Makes its tables in an empty database, in the way that 1.0 did, and runs SQL on them.</summary>
    public async Task Fill(string postgres, string rows, object values = null)
    {
        DbUp.DeployChanges.To.PostgresqlDatabase(Database.Unpooled(postgres))
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly, Migrations.Known.Take(MigrationCount).Contains)
            .WithVariablesDisabled().LogToNowhere().Build().PerformUpgrade();
        await using var connection = new NpgsqlConnection(Database.Unpooled(postgres));
        await connection.ExecuteAsync(rows, values, commandTimeout: 0);
    }

    /// <summary>Asserts that every field of an answer that it gave is still there, with the same value.</summary>
    public static void AssertCompatible(JsonElement then, JsonElement now, string path)
    {
        Assert.True(then.ValueKind == now.ValueKind, $"{path} was {then}, and is {now}");
        if (then.ValueKind == JsonValueKind.Object)
        {
            // A restore moves every head.
            foreach (var field in then.EnumerateObject().Where(field => field.Name != "nextAfter"))
                AssertCompatible(field.Value, now.TryGetProperty(field.Name, out var value) ? value : default, $"{path}.{field.Name}");
        }
        else if (then.ValueKind == JsonValueKind.Array && then.GetArrayLength() == now.GetArrayLength())
        {
            foreach (var (index, item) in then.EnumerateArray().Index())
                AssertCompatible(item, now[index], $"{path}[{index}]");
        }
        else
        {
            Assert.True(JsonElement.DeepEquals(then, now), $"{path} was {then}, and is {now}");
        }
    }
}
