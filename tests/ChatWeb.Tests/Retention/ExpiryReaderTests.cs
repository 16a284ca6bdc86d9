using ChatWeb.Caching;
using ChatWeb.Caching.Redis;

namespace ChatWeb.Tests.Retention;

/// <summary>How readers, programs and the cache learn of an expiry.</summary>
public class ExpiryReaderTests : SiteTest
{
    private string Messages => $"/chats/{General}/messages";

    [Theory]
    [InlineData(3, 2, true)]
    [InlineData(60, 60, true)]
    [InlineData(3, 60, false)]
    public async Task A_program_gets_a_reset_for_a_backlog_that_is_large_or_reaches_the_latest_page(int old, int young, bool isReset)
    {
        await Arrange(old, young, overdueDays: 5);
        var cursor = await Head();

        await ApplyRetention();

        Assert.Equal(isReset, await IsResetAfter(cursor));
    }

    [Fact]
    public async Task For_hourly_losses_a_program_gets_one_reset_a_day()
    {
        await Arrange(old: 3, young: 2, overdueDays: 0.01);
        await Get<Database>().Run("update chats set floor = floor - 25 * 3600e6, expired = floor - 25 * 3600e6 - 1");
        var cursor = await Head();

        await ApplyRetention();
        Assert.False(await IsResetAfter(cursor));

        await Get<Database>().Run("update chats set expired = expired - 3600e6");
        await ApplyRetention();
        Assert.True(await IsResetAfter(cursor));
    }

    [Fact]
    public async Task A_few_old_messages_leave_the_pages_that_held_them_and_all_others_stay_cached()
    {
        var young = await Arrange(old: 3, young: 120, overdueDays: 0.01);
        string[] unchanged = [Messages, $"{Messages}?before={young[51].Created}"];
        string[] changed = [$"{Messages}?before={young[50].Created}", $"{Messages}?before={young[10].Created}"];
        foreach (var path in unchanged.Concat(changed))
            await AsGael.Get(path);
        var cursor = await Head();

        await ApplyRetention();

        foreach (var path in unchanged)
            Assert.Contains("hit", (await AsGael.Get(path)).CacheStatus);
        Assert.Equal("0", (await AsGael.Get(changed[0])).Attribute(".window", "data-older"));
        Assert.Equal(Numbered(4, 10), (await AsGael.Get(changed[1])).Messages);
        Assert.Empty((await AsGael.Get($"{Messages}?after={cursor}")).Texts(".window, article"));
    }

    [Fact]
    public async Task Redis_keeps_the_latest_page_but_no_older_one_and_none_that_starts_at_an_unread_message()
    {
        var young = await Arrange(old: 3, young: 60, overdueDays: 0.01);
        await Get<CacheEvictor>().Flush();
        foreach (var path in new[] { Messages, $"{Messages}?before={young[0].Created}", $"/chats/{General}" })
            await AsGael.Get(path);
        var redis = Get<RedisConnection>();
        string[] Keys() => [.. redis.Primaries.Single().Keys(pattern: $"{redis.Prefix}__MSOCV_*:{General}:*").Select(key => $"{key}")];
        Assert.Equal(3, Keys().Length);

        await ApplyRetention();
        await Get<CacheEvictor>().Flush();

        Assert.Contains($"Messages:{General}:0:", Assert.Single(Keys()));
    }

    [Fact]
    public async Task A_reader_who_has_seen_an_expiry_is_not_given_a_cached_page_with_an_older_cursor()
    {
        await Arrange(old: 3, young: 60, overdueDays: 0.01);
        await AsGael.Get(Messages);

        await ApplyRetention();

        Assert.Equal($"{await Head()}", (await AsGael.Get(Messages, ("ChatWeb-Cursor", $"{await Head()}"))).Attribute(".window", "data-cursor"));
    }

    [Fact]
    public async Task Expired_messages_no_longer_count_as_unread()
    {
        await Arrange(old: 3, young: 60, overdueDays: 0.01);
        using var stream = await AsGael.Listen();
        await stream.Until("ready");
        Assert.Equal("63", (await AsGael.Get("/inbox")).Attribute(".row", "data-unread"));

        await ApplyRetention();

        await stream.Until("data-unread=\"60\"");
        Assert.Equal("60", (await AsGael.Get("/inbox")).Attribute(".row", "data-unread"));
    }

    /// <returns>The young messages.</returns>
    private async Task<Message[]> Arrange(int old, int young, double overdueDays)
    {
        await SendMany(old);
        await AgeBy(30 + overdueDays);
        await Retain(days: 30);
        return await SendMany(young, first: old + 1);
    }

    private async Task<bool> IsResetAfter(Stamp cursor) =>
        (await AsGael.Api("GET", $"/chats/{General}?after={cursor}")).Json.GetProperty("pagination").GetProperty("reset").GetBoolean();
}
