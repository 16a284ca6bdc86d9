using ChatWeb.Hosting;
using ChatWeb.Startup;

namespace ChatWeb.Tests.Operations;

/// <summary>It changes the build id of the whole process, so it runs after the other classes.</summary>
[CollectionDefinition(nameof(DevReloadTests), DisableParallelization = true)]
[Collection(nameof(DevReloadTests))]
public class DevReloadTests : SiteTest
{
    [Fact]
    public async Task A_change_ends_open_streams_and_a_cached_page_comes_with_the_new_assets()
    {
        var before = BuildInfo.Id;
        (await AsAda.Get($"/chats/{General}")).Is(200, $"/assets/{before}/style.css");
        using var stream = await AsAda.Listen();
        await stream.Until("ready");

        using var reload = new DevReload("", Get<ChatWeb.Live.StreamConnections>(), Get<ChatWeb.Caching.MemoryTier>());
        reload.Reload();

        await stream.Rest();
        Assert.NotEqual(before, BuildInfo.Id);
        (await AsAda.Get($"/chats/{General}")).Is(200, $"/assets/{BuildInfo.Id}/style.css");
    }
}
