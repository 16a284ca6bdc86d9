namespace ChatWeb.Harness;

/// <summary>Keeps the sites of finished tests running, emptied, for later tests with the same settings.</summary>
internal sealed class SitePool : IAsyncDisposable
{
    // An idle node still polls its database.
    private const int MaxIdle = 4;

    private readonly List<(string[] Settings, TestSite Site)> idle = [];

    public async Task<TestSite> Take(string[] settings)
    {
        lock (idle)
        {
            if (idle.FindLastIndex(each => each.Settings.SequenceEqual(settings)) is >= 0 and var index)
                return RemoveAt(index);
        }

        var site = await TestSite.Start(settings);
        await site.PrepareForReuse();
        return site;
    }

    public async Task Return(string[] settings, TestSite site)
    {
        var surplus = site;
        if (await site.TryEmpty())
        {
            lock (idle)
            {
                idle.Add((settings, site));
                surplus = idle.Count > MaxIdle ? RemoveAt(0) : null;
            }
        }

        if (surplus is not null)
            await surplus.DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var (_, site) in idle)
            await site.DisposeAsync();
    }

    private TestSite RemoveAt(int index)
    {
        var (_, site) = idle[index];
        idle.RemoveAt(index);
        return site;
    }
}
