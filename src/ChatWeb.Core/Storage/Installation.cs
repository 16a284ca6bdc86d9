namespace ChatWeb.Core.Storage;

/// <param name="Id">Sets this installation's keys apart in a shared Redis.</param>
/// <param name="Epoch">Renewed by a restore, which outdates every cache and every browser's copy.</param>
/// <param name="Revocations">Rises whenever anyone loses any access, so one number tells all streams to check theirs.</param>
/// <param name="TtlSeconds">The cache TTLs that an admin has set, by kind of partial.</param>
/// <param name="AdminUrl">The address at which an admin last signed in.</param>
internal sealed record Installation(string Id, long Epoch, long Revocations, Dictionary<string, double> TtlSeconds, string? AdminUrl)
{
    public static async Task<Installation> Read(Database database) =>
        (await database.List<Installation>("select id, epoch, revocations, ttl_seconds, admin_url from installation")).Single();

    public static Task CountRevocation(Transaction transaction)
    {
        transaction.News.Add(new InstallationChanged());
        return transaction.Run("update installation set revocations = revocations + 1");
    }

    /// <summary>Overrides a configured TTL on every node, or with null returns to it.</summary>
    public static Task SetTtl(Database database, string kind, TimeSpan? ttl) => database.Change(transaction =>
    {
        transaction.News.Add(new InstallationChanged());
        return transaction.Run(
            "update installation set ttl_seconds = jsonb_strip_nulls(ttl_seconds || jsonb_build_object(@kind, @seconds::float8))",
            new { kind, seconds = ttl?.TotalSeconds });
    });
}
