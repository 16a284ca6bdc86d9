using ChatWeb.Core.Localization;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace ChatWeb.BrowserTests;

/// <summary>
/// Runs axe on what a tab shows, and looks for clipped controls. In the pseudo-language it looks for untranslated words in place of axe.
/// With CHATWEB_SCREENSHOTS set to a folder, it leaves a picture of each page there.
/// </summary>
/// <param name="node">Where to look up what people have written. Only the pseudo-language needs it.</param>
internal sealed class Inspector(Tab tab, string site, ColorScheme scheme, Node node = null)
{
    private const string ScrollsSideways =
        "() => [...document.querySelectorAll('html, .scroller, .sheet-scroller')].some((each) => each.scrollWidth > each.clientWidth)";

    // People's own words, in a bdi, may end in an ellipsis, and a list may scroll.
    private const string ClippedControls = """
        () => [...document.querySelectorAll("button, a, label, summary, th, h1, h2, h3, legend")].filter((control) => {
          if (!control.checkVisibility({ visibilityProperty: true })) return false;
          const texts = document.createTreeWalker(control, NodeFilter.SHOW_TEXT);
          while (texts.nextNode()) {
            const parent = texts.currentNode.parentElement;
            if (!texts.currentNode.data.trim() || parent.closest("bdi, .unseen, .skip, .preview, option, textarea") || !parent.checkVisibility()) continue;
            const range = new Range();
            range.selectNode(texts.currentNode);
            const { left, right } = range.getBoundingClientRect();
            const isOutside = (box) => left < box.left - 1 || right > box.right + 1;
            if (control.matches("button, .button") && isOutside(control.getBoundingClientRect())) return true;
            for (let box = parent; box; box = box.matches(":popover-open, dialog") ? null : box.parentElement) {
              const { overflowX } = getComputedStyle(box);
              if (["auto", "scroll"].includes(overflowX) || box.clientWidth === 1) break;
              if (overflowX !== "visible" && isOutside(box.getBoundingClientRect())) return true;
            }
          }
          return false;
        }).map((control) => control.textContent.trim().replace(/\s+/g, " "))
        """;

    private static readonly string Screenshots = Environment.GetEnvironmentVariable("CHATWEB_SCREENSHOTS");

    // Describing all that passes would take as long again.
    private static readonly AxeRunOptions OnlyViolations = new() { ResultTypes = [ResultType.Violations], Iframes = false };

    private readonly List<(string Page, string Fault)> found = [];

    /// <summary>How each walk is taken. CHATWEB_LANGUAGES, such as "de,ja", takes it in those languages instead, for screenshots.</summary>
    public static IEnumerable<TheoryDataRow<ColorScheme, int, string>> Views =>
        Environment.GetEnvironmentVariable("CHATWEB_LANGUAGES") is { } tags
            ? tags.Split(',').SelectMany(_ => new[] { 1280, 390 }, (tag, width) => View(ColorScheme.Light, width, tag))
            :
            [
                View(ColorScheme.Light, 1280, "en"), View(ColorScheme.Light, 390, "ar"), View(ColorScheme.Light, 390, "en-XA"),
                .. new[] { View(ColorScheme.Dark, 390, "en"), View(ColorScheme.Dark, 1280, "ar"), View(ColorScheme.Light, 1280, "en-XA") }
                    .Select(view => (TheoryDataRow<ColorScheme, int, string>)view.WithTrait("Category", "Extras")),
            ];

    /// <summary>Words that the walk types and the site does not store, and those of other programs.</summary>
    public string Typed { get; init; } = "";

    public static BrowserNewContextOptions Screen(ColorScheme scheme, int width, string language = null) =>
        new() { ColorScheme = scheme, HasTouch = width < 800, ViewportSize = new() { Width = width, Height = 800 }, Locale = language };

    public async Task Current(string name, string path, string ready = "h1")
    {
        await tab.Page.GotoAsync(site + path);
        await Check(name, ready);
    }

    public async Task Check(string name, string ready)
    {
        await Assertions.Expect(tab[ready].Filter(new() { Visible = true }).First).ToBeVisibleAsync();
        await tab.Page.EvaluateAsync("() => document.getAnimations().forEach((animation) => animation.finish())");
        if (Screenshots is not null)
            await TakePictures(name);

        var faults = tab.Language == Languages.Pseudo
            ? (await StrayWords.For(node, Typed)).InHtml(await tab.Page.ContentAsync()).Select(text => $"not translated: {text}")
            : (await tab.Page.RunAxe(OnlyViolations)).Violations.Select(violation => $"{violation.Id} at {violation.Nodes[0].Html}");
        var clipped = (await tab.Page.EvaluateAsync<string[]>(ClippedControls)).Select(text => $"clipped: {text}");
        found.AddRange(faults.Concat(clipped).Select(fault => (name, fault)));
        if (await tab.Page.EvaluateAsync<bool>(ScrollsSideways))
            found.Add((name, $"{name} scrolls sideways"));
    }

    public void FoundNothing() =>
        Assert.True(found.Count == 0, string.Join('\n', found.DistinctBy(each => each.Fault).Select(each => $"{each.Page}: {each.Fault}")));

    private static TheoryDataRow<ColorScheme, int, string> View(ColorScheme scheme, int width, string tag) => new(scheme, width, tag);

    private async Task TakePictures(string name)
    {
        foreach (var each in new[] { ColorScheme.Light, ColorScheme.Dark }.OrderBy(each => each == scheme))
        {
            await tab.Page.EmulateMediaAsync(new() { ColorScheme = each });
            var file = $"{name}-{tab.Language}-{tab.Page.ViewportSize.Width}-{each}.png";
            await tab.Page.ScreenshotAsync(new() { Path = Path.Combine(Screenshots, file) });
        }
    }
}
