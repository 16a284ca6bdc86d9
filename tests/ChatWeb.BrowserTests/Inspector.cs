using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace ChatWeb.BrowserTests;

/// <summary>Runs axe on what a tab shows. With CHATWEB_SCREENSHOTS set to a folder, it leaves a picture of each page there.</summary>
internal sealed class Inspector(Tab tab, string site, ColorScheme scheme)
{
    private const string ScrollsSideways =
        "() => [...document.querySelectorAll('html, .scroller, .sheet-scroller')].some((each) => each.scrollWidth > each.clientWidth)";

    private static readonly string Screenshots = Environment.GetEnvironmentVariable("CHATWEB_SCREENSHOTS");

    // Describing all that passes would take as long again.
    private static readonly AxeRunOptions OnlyViolations = new() { ResultTypes = [ResultType.Violations], Iframes = false };

    private readonly List<string> violations = [];

    public static BrowserNewContextOptions Screen(ColorScheme scheme, int width) =>
        new() { ColorScheme = scheme, HasTouch = width < 800, ViewportSize = new() { Width = width, Height = 800 } };

    public async Task Current(string name, string path, string ready = "h1")
    {
        await tab.Page.GotoAsync(site + path);
        await Check(name, ready);
    }

    public async Task Check(string name, string ready)
    {
        await Assertions.Expect(tab[ready].Filter(new() { Visible = true }).First).ToBeVisibleAsync();
        await tab.Page.EvaluateAsync("() => document.getAnimations().forEach((animation) => animation.finish())");
        ColorScheme[] schemes = Screenshots is null ? [] : [ColorScheme.Light, ColorScheme.Dark];
        foreach (var each in schemes.OrderBy(each => each == scheme))
        {
            await tab.Page.EmulateMediaAsync(new() { ColorScheme = each });
            await tab.Page.ScreenshotAsync(new() { Path = Path.Combine(Screenshots, $"{name}-{tab.Page.ViewportSize.Width}-{each}.png") });
        }

        var found = await tab.Page.RunAxe(OnlyViolations);
        violations.AddRange(found.Violations.Select(violation => $"{name}: {violation.Id} at {violation.Nodes[0].Html}"));
        if (await tab.Page.EvaluateAsync<bool>(ScrollsSideways))
            violations.Add($"{name}: scrolls sideways");
    }

    public void FoundNothing() => Assert.True(violations.Count == 0, string.Join('\n', violations));
}
