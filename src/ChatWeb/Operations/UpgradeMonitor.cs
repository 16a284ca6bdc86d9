using ChatWeb.Core.Data;

namespace ChatWeb.Operations;

/// <summary>Stops this node once a newer one has migrated the database, since what it wrote might then be incomplete.</summary>
internal sealed class UpgradeMonitor(Database database, IHostApplicationLifetime lifetime, ILogger<UpgradeMonitor> log)
{
    public async Task Check()
    {
        if (await database.Find<int>("select count(*)::int from schemaversions") <= Migrations.Known.Count)
            return;
        log.LogWarning("A newer ChatWeb has upgraded this database, so this node stops. Start the newer version");
        lifetime.StopApplication();
    }
}
