namespace ChatWeb.BrowserTests.Connection;

/// <summary>Neither polls nor missed heartbeats can come to the rescue here.</summary>
public class WakingTests() : BrowserTest("--Live:Poll=01:00:00", "--Live:Heartbeat=01:00:00")
{
    [Fact]
    public async Task Coming_online_catches_up_at_once()
    {
        var gael = await Open(Gael);
        await Wait.Until(() => Network.Count("/inbox") > 0);
        using var silence = Network.Inject(FaultKind.Stall, Stream);
        await SendMessage("while asleep");

        await gael.Page.EvaluateAsync("() => dispatchEvent(new Event('online'))");

        await gael.Shows("while asleep");
    }

    [Fact]
    public async Task Returning_to_the_tab_catches_up_at_once()
    {
        var gael = await Open(Gael);
        await gael.SetHidden(true);
        await Wait.Until(() => Get<Live.StreamConnections>().Count == 0);
        await SendMessage("while away");

        await gael.SetHidden(false);

        await gael.Shows("while away");
        await Expect(gael[".divider.new + .message"]).ToContainTextAsync("while away");
    }
}
