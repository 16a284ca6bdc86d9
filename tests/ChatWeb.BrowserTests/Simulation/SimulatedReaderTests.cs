using ChatWeb.BrowserTests.Engines;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>Random moves in a real page. An odd seed is on a phone.</summary>
public class SimulatedReaderTests(ITestOutputHelper output) : BrowserTest("--Live:Poll=00:00:00.5")
{
    private const int StepsInRun = 50;

    [Theory]
    [InlineData(1)]
    [InlineData(2, Traits = ["Category", "Extras"])]
    [Trait("Category", "Slow")]
    public Task A_reader_who_moves_at_random_misses_nothing(int seed) =>
        RunOrShorten(Chromium.Current.Browser, seed, Step.Random(seed, StepsInRun), TimeSpan.FromSeconds(60));

    /// <summary>Runs that chance seldom makes.</summary>
    [Theory]
    [InlineData(2, "FollowMention 0 80, ScrollUp 0 76!, ToggleReadOnly 2 68!, Load 0 26")]
    [InlineData(2, "OpenThread 0 0, Blur 0 0, ReplyMany 0 20, Return 0 0")]
    [InlineData(2, "Blur 0 0, SendFew 0 0, CutLine 0 0, Return 0 0, Switch 2 0, GoodLine 0 0")]
    [InlineData(2, "SendMany 2 20, CatchUp 0 0, Reload 0 0, SendFew 2 0, Write 0 0, Switch 1 0, Back 0 0")]
    [InlineData(1, "SendMany 1 55, Blur 0 0, ScrollDown 0 63")]
    [InlineData(2, "Switch 3 0, Blur 0 0, Merge 3 2, Switch 1 0, Merge 3 1, Switch 3 0")]
    [InlineData(2, "Switch 2 0, SendFew 1 0, ChangeLanguage 0 2, Switch 1 0, Delete 0 1, CutLine 0 0, Reload 0 0")]
    public Task A_known_sequence_breaks_no_rule(int seed, string steps) =>
        RunOrShorten(Chromium.Current.Browser, seed, Step.Parse(steps), TimeSpan.Zero);

    /// <summary>Takes its seed and its length from "scripts/test reader", or else the steps that a failure has printed.</summary>
    [Theory]
    [Trait("Category", "Endurance")]
    [InlineData("Chromium", 1)]
    [InlineData("Firefox", 4)]
    public async Task A_reader_who_goes_on_for_long_misses_nothing(string engine, int share)
    {
        static int Setting(string name, int otherwise) =>
            int.TryParse(Environment.GetEnvironmentVariable($"CHATWEB_READER_{name}"), out var number) ? number : otherwise;
        using var playwright = await Playwright.CreateAsync();
        var browser = engine == "Firefox" ? await Firefox.Launch(playwright) : Chromium.Current.Browser;
        var replay = Environment.GetEnvironmentVariable("CHATWEB_READER_REPLAY");
        var runs = replay is null ? Math.Max(1, Setting("STEPS", StepsInRun) / share / StepsInRun) : 1;

        foreach (var seed in Enumerable.Range(Setting("SEED", 1), runs))
        {
            var steps = replay is null ? Step.Random(seed, StepsInRun) : Step.Parse(replay);
            await RunOrShorten(browser, seed, steps, TimeSpan.FromMinutes(10));
            output.WriteLine($"{engine}, seed {seed}: {steps.Length} steps");
        }
    }

    [Fact]
    public async Task A_failing_run_is_shortened_to_the_steps_that_matter()
    {
        static Task<bool> Fails(int[] steps) => Task.FromResult(steps.Contains(7) && steps.Contains(31));

        var shortest = await Shrinker.Shorten([.. Enumerable.Range(1, 50)], Fails, default);

        Assert.Equal([7, 31], shortest);
    }

    private async Task RunOrShorten(IBrowser engine, int seed, Step[] steps, TimeSpan timeToShorten)
    {
        if (await Run(engine, seed, steps, Wait.Timeout) is not ({ } violation, var progress))
            return;
        using var timeIsUp = new CancellationTokenSource(timeToShorten);
        var shortest = await Shrinker.Shorten(
            steps[..progress],
            async shorter => (await Run(engine, seed, shorter, TimeSpan.FromSeconds(4))).Violation?.Rule == violation.Rule,
            timeIsUp.Token);
        Assert.Fail($"With the seed {seed}, at step {progress}: {violation.Message}\nThese steps show it: {string.Join(", ", shortest)}");
    }

    private async Task<(Violation Violation, int Progress)> Run(IBrowser engine, int seed, Step[] steps, TimeSpan timeout)
    {
        var team = await Team.Start(Node);
        using var line = new Line(Node.Url);
        await using var browser = await NewBrowser(team.Reader, new() { ViewportSize = seed % 2 == 1 ? Phone.ViewportSize : null }, engine);
        browser.SetDefaultTimeout((float)timeout.TotalMilliseconds);
        var reader = new SimulatedReader(Node, team, line, new(browser, line.Url), await Node.ClientOf(team.Reader), timeout);
        try
        {
            await reader.Run(steps);
            return (null, reader.Progress);
        }
        catch (Violation violation)
        {
            return (violation, reader.Progress);
        }
    }
}
