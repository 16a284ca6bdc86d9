using System.Text.Json;
using System.Text.Json.Serialization;
using AngleSharp.Dom;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>What witness.js reports of a tab at one moment.</summary>
/// <param name="EndsShown">The parts of the page whose last message is in view.</param>
/// <param name="Seen">For each message that was ever seen or scrolled past, the stamp of its newest state then.</param>
internal sealed record Screen(
    string Html, string Title, string Path, bool IsWatched, bool IsHidden, Screen.Shown[] OnScreen, string[] EndsShown,
    bool HasComposer, long[] HiddenRows, Dictionary<long, long> Seen, Screen.Unsent[] Outbox)
{
    [JsonIgnore]
    public IDocument Page => field ??= TestResponse.Of(Html).Html;

    /// <summary>The chat in the pane.</summary>
    [JsonIgnore]
    public ChatId? Chat => Page.QuerySelector("#pane .chat")?.GetAttribute("data-chat") is { } id ? new(long.Parse(id)) : null;

    /// <summary>The thread in the panel.</summary>
    public long? Thread => Page.QuerySelector("#panel .chat .window")?.GetAttribute("data-thread") is { } id ? long.Parse(id) : null;

    /// <summary>Where the reader scrolls and writes.</summary>
    public string Part => Thread is null ? "#pane" : "#panel";

    public static async Task<Screen> Of(IPage page) => JsonSerializer.Deserialize<Screen>(
        await page.EvaluateAsync<string>("() => JSON.stringify(witness.report())"), JsonSerializerOptions.Web);

    public bool IsAtLatest(string part) => EndsShown.Contains(part) && Page.QuerySelector($"{part} .more[href*=since]") is null;

    internal sealed record Shown(long Id, long Changed, bool IsWhole);

    internal sealed record Unsent(string Content, string Refusal);
}
