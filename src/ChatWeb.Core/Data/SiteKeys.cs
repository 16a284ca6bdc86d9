namespace ChatWeb.Core.Data;

/// <summary>Keys that all nodes share, and that a backup keeps. They are read anew each time, since a restore replaces them.</summary>
internal sealed class SiteKeys(Database database)
{
    /// <param name="make">Makes the key if there is none. Of nodes that do so at once, one wins.</param>
    public async Task<byte[]> Get(string name, Func<byte[]> make) =>
        await database.Find<byte[]>("select key from site_keys where name = @name", new { name })
        ?? (await database.Find<byte[]>(
            "insert into site_keys values (@name, @key) on conflict (name) do update set name = @name returning key",
            new { name, key = make() }))!;
}
