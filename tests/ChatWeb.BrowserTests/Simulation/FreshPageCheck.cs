using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>The page must equal what a browser with nothing stored is served.</summary>
internal sealed partial class FreshPageCheck(Client fresh)
{
    public async Task Check(Screen screen)
    {
        Violation.Unless(screen.Page.QuerySelector(".failed") is null, "The page loads", screen.Path);
        Violation.UnlessEqual(Rows(await Served("/inbox")), Rows(screen.Page), "The chat list is current");
        if (screen.IsHidden)
            return;

        var address = Address().Match(screen.Path);
        Violation.Unless($"{screen.Chat}" == address.Groups["chat"].Value, "The pane shows the address", $"{screen.Chat} at {screen.Path}");
        if (screen.Chat is { } chat)
        {
            var served = (await Served($"/chats/{chat}")).QuerySelector(".chat");
            Violation.UnlessEqual(Frame(served), Frame(screen.Page.QuerySelector("#pane .chat")), "The heading is current");
            Violation.Unless(screen.HasComposer != served.ClassList.Contains("shut"), "The composer is current", $"{screen.HasComposer}");
            await CheckMessages(screen.Page.QuerySelector("#pane .window"), $"/chats/{chat}/messages?");
        }
        if (screen.Thread is { } thread)
        {
            var served = (await Served($"/chats/{screen.Chat}/threads/{thread}")).QuerySelector(".chat");
            Violation.UnlessEqual(Frame(served), Frame(screen.Page.QuerySelector("#panel .chat")), "The thread's heading is current");
            await CheckMessages(screen.Page.QuerySelector("#panel .window"), $"/chats/{screen.Chat}/messages?thread={thread}&");
        }
        if (screen.Page.QuerySelector("#runs") is { } runs)
        {
            await CheckRuns(runs, screen.Path == "/" ? "/unread" : screen.Path);
        }
        else if (screen.Page.QuerySelector(".sheet-body") is { } sheet)
        {
            Violation.UnlessEqual(
                Lines((await Served(screen.Path)).QuerySelector(".sheet-body")), Lines(sheet), "The panel or page is current");
        }
    }

    private static IEnumerable<string> Rows(IParentNode page) =>
        page.QuerySelectorAll("nav :is(.row, .part-heading)").Select(row => Text(row) + row.QuerySelector(".chosen")?.GetAttribute("data-label"));

    private static string[] Frame(IElement chat) =>
        [string.Join(' ', chat.ClassList.Where(name => !name.StartsWith("htmx", StringComparison.Ordinal))),
            .. chat.QuerySelectorAll(".heading, .closed").Select(Text)];

    private static string[] Lines(IElement sheet) => Text(sheet).Split(". ");

    /// <summary>Without what script adds or rewrites.</summary>
    private static string Text(IElement element)
    {
        var copy = (IElement)element.Clone();
        foreach (var part in copy.QuerySelectorAll("time, noscript, .toolbar"))
            part.Remove();
        return Spaces().Replace(copy.TextContent, " ").Trim();
    }

    /// <summary>A run of deleted messages shows as one line, however many of them a page holds.</summary>
    private static List<string> Visible(IEnumerable<IElement> entries) =>
        entries.Select(entry => entry.ClassList.Contains("gone") ? null : Text(entry))
            .Aggregate(new List<string>(), (lines, text) => text is null && lines is [.., "gone"] ? lines : [.. lines, text ?? "gone"]);

    private static long Created(IElement entry) => long.Parse(entry.GetAttribute("data-created"));

    private static IElement[] Entries(IParentNode window) => [.. window.QuerySelectorAll("[data-created]")];

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^/chats/(?<chat>\d+)")]
    private static partial Regex Address();

    /// <summary>The page says where each run starts and ends. It must have all that lies between, and count what came after.</summary>
    private async Task CheckRuns(IElement runs, string path)
    {
        var keys = runs.QuerySelectorAll(".run").Select(run =>
            Regex.Replace(run.QuerySelector("[name=shown]").GetAttribute("value"), "_$", $"_{run.GetAttribute("data-through")}"));
        var served = await Served($"{path}?{string.Join('&', keys.Select(key => $"shown={key}"))}");
        const string Parts = ".run, .runs-end, .results li";
        Violation.UnlessEqual(served.QuerySelectorAll(Parts).Select(Text), runs.QuerySelectorAll(Parts).Select(Text), "The runs are current");
    }

    /// <summary>A window with no link at one end must reach that end of the chat.</summary>
    private async Task CheckMessages(IElement window, string path)
    {
        var shown = Entries(window);
        var from = window.QuerySelector(".more[href*=before]") is null ? 0 : Created(shown[0]);
        var through = window.QuerySelector(".more[href*=since]") is null ? long.MaxValue : Created(shown[^1]);
        var served = new List<IElement>();
        for (var (since, hasMore) = (Math.Max(from - 1, 0), true); hasMore && since < through; since = Created(served[^1]))
        {
            var page = await Served($"{path}since={since}");
            served.AddRange(Entries(page));
            hasMore = page.QuerySelector(".more[href*=since]") is not null;
        }
        Violation.UnlessEqual(
            Visible(served.Where(entry => Created(entry) <= through)), Visible(shown), "The messages are current");
    }

    private async Task<IDocument> Served(string path) => (await fresh.Get(path, ("HX-Request", "true"))).Is(200).Html;
}
