using System.Text.Json;
using Dapper;
using Npgsql;

namespace ChatWeb.Harness;

/// <summary>ChatWeb 1.0, for upgrading from.</summary>
internal static class Version1
{
    public static string Backup => Repository.PathOf("tests/ChatWeb.Tests/Operations/backup-1.0.zip");

    /// <summary>The program itself, which scripts/build-1.0 has built.</summary>
    public static Child Run(string input, params string[] arguments) =>
        new(Child.Dotnet, [Repository.PathOf("artifacts/1.0/ChatWeb.dll"), .. arguments], input);

    /// <summary>Makes its tables in an empty database, in the way that it did, and runs SQL on them.</summary>
    public static async Task Fill(string postgres, string rows, object values = null)
    {
        DbUp.DeployChanges.To.PostgresqlDatabase(Database.Unpooled(postgres))
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly, name => name == "0001_schema.sql")
            .WithVariablesDisabled().LogToNowhere().Build().PerformUpgrade();
        await using var connection = new NpgsqlConnection(Database.Unpooled(postgres));
        await connection.ExecuteAsync(rows, values, commandTimeout: 0);
    }

    /// <summary>Asserts that every field of an answer that it gave is still there, with the same value.</summary>
    public static void StillHolds(JsonElement then, JsonElement now, string path)
    {
        Assert.True(then.ValueKind == now.ValueKind, $"{path} was {then}, and is {now}");
        if (then.ValueKind == JsonValueKind.Object)
        {
            // A restore moves every head.
            foreach (var field in then.EnumerateObject().Where(field => field.Name != "nextAfter"))
                StillHolds(field.Value, now.TryGetProperty(field.Name, out var value) ? value : default, $"{path}.{field.Name}");
        }
        else if (then.ValueKind == JsonValueKind.Array && then.GetArrayLength() == now.GetArrayLength())
        {
            foreach (var (index, item) in then.EnumerateArray().Index())
                StillHolds(item, now[index], $"{path}[{index}]");
        }
        else
        {
            Assert.True(JsonElement.DeepEquals(then, now), $"{path} was {then}, and is {now}");
        }
    }
}
