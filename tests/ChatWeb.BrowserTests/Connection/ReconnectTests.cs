namespace ChatWeb.BrowserTests.Connection;

/// <summary>Polls are an hour apart here, so whatever arrives was fetched at once.</summary>
public class ReconnectTests() : BrowserTest("--Live:Poll=01:00:00", "--Live:Heartbeat=00:00:00.5")
{
    [Fact]
    public async Task A_restored_stream_fills_the_gap_at_once()
    {
        var doomed = await SendMessage("doomed");
        var gael = await Open(Gael);
        using (Network.Inject(FaultKind.Cut))
        {
            await Expect(gael["#connection"]).ToContainTextAsync("Offline");
            await SendMessage("in the gap");
            await Delete(doomed);
        }

        await gael.Shows("This message was deleted.", "in the gap");
        await Expect(gael["#connection"]).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_silent_stream_counts_as_down_after_two_missed_heartbeats()
    {
        var gael = await Open(Gael);
        using (Network.Inject(FaultKind.Stall, Stream))
        {
            await SendMessage("during the silence");
            await gael.Shows("during the silence");
            Assert.NotEqual(0, Network.Count(Poll));
            await SendMessage("after the poll");
        }

        await gael.Shows("during the silence", "after the poll");
        await Expect(gael["#connection"]).ToBeEmptyAsync();
    }
}
