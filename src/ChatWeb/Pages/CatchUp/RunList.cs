using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace ChatWeb.Pages.CatchUp;

/// <summary>One chat or thread on the page.</summary>
internal sealed record RunItem(UnreadRun Run, ChatRow Row, RunMessages Messages, bool MayWrite)
{
    public bool IsOpen => Run.State is RunState.Open or RunState.Kept;

    public Stamp Through => Stamp.Earlier(Run.Through ?? Row.Head, Row.Head);

    public string Path => Run.Thread is null ? $"/chats/{Run.Chat}" : $"/chats/{Run.Chat}/threads/{Run.Thread}";

    /// <summary>An answer reads what came before it, but not what was cut off.</summary>
    public Stamp ReadByAnswer => Messages is { Omitted: > 0, Start: [.., var last] } ? last.Created : Through;

    /// <summary>The run as the page hands it back. Only one that was marked as read keeps its end.</summary>
    public UnreadRun In(RunState state) => Run with { State = state, Through = state == RunState.Read ? Through : null };

    /// <summary>The run with the messages that have come since. After "Mark read", it has only those.</summary>
    public UnreadRun Renewed => Run.State == RunState.Read ? new(Run.Chat, Run.Thread, new(Through.Value + 1), [], []) : In(Run.State);

    /// <summary>An edit's mention or "Mark as unread" can add something before the run's start.</summary>
    public bool Leaves(Waiting waiting) => Run.State != RunState.Open || Messages.Omitted > 0 || waiting.First < Run.First
        || (Run.Thread is null && Row.LateMentions.Except(Run.LateMentions).Any(late => late < Run.First.Value));

    public ReadRange RangeOf(List<Message> part) => new(part[0].Created, part[^1].Created, Row.Head);
}

/// <summary>One page of runs.</summary>
/// <param name="Path">Of the page that shows it.</param>
/// <param name="Version">Changes with anything that the page shows.</param>
internal sealed record RunList(string Path, List<RunItem> Items, string Version)
{
    public const int PageSize = 10;

    // They go into a URL.
    private const int MaxPassed = 200;

    /// <summary>The ids of what earlier pages have shown, and is still unread.</summary>
    public string[] Passed { get; init; } = [];

    public bool WithMuted { get; init; }

    /// <summary>All that waits, on any page.</summary>
    public List<Waiting> Waiting { get; init; } = [];

    /// <summary>How many wait for a later page.</summary>
    public int Further { get; init; }

    /// <summary>How many of those mention the person.</summary>
    public int FurtherAddressed { get; init; }

    /// <summary>How many are left out for being muted.</summary>
    public int Muted { get; init; }

    /// <summary>Whether something stays unread that this page or an earlier one has left out, or that was skipped.</summary>
    public bool HasLeftSome => Passed is not []
        || Waiting.Join(Items, waiting => waiting.Id, item => item.Run.Id, (waiting, item) => item.Leaves(waiting)).Contains(true);

    /// <summary>Whether it has runs that the request did not name.</summary>
    public bool HasGrown { get; init; }

    /// <summary>Without script, home reads nothing. People pass through it, and a phone shows the chat list in its place.</summary>
    public bool IsHome => Path == "/";

    /// <summary>Of a list that stands below the runs.</summary>
    public int Page { get; init; } = 1;

    public string Url => WithPage(UrlOf(Path, Passed, WithMuted, []));

    public string FirstUrl => UrlOf(OwnPath, [], WithMuted, []);

    public string NextUrl => UrlOf(OwnPath, PassedAfterThis, WithMuted, []);

    public string MutedUrl => UrlOf(OwnPath, PassedAfterThis, withMuted: true, []);

    private string OwnPath => IsHome ? "/unread" : Path;

    private IEnumerable<string> PassedAfterThis => Passed.Concat(Items.Select(item => item.Run.Id)).TakeLast(MaxPassed);

    /// <summary>Without script, where a form leads: this very page, at one run in its new state.</summary>
    public string UrlWith(UnreadRun changed) =>
        UrlOf(OwnPath, Passed, WithMuted, Items.Select(item => item.Run.Id == changed.Id ? changed : item.In(item.Run.State)))
        + $"#run-{changed.Id}";

    /// <summary>Where to send a browser first, so that Back and Reload bring these runs again once they are read. Null to stay.</summary>
    public string? LastingUrl(HttpRequest request) => HasGrown && request.IsPageLoad()
        ? WithPage(UrlOf(Path, Passed, WithMuted, Items.Select(item => item.In(item.Run.State))))
        : null;

    private string WithPage(string url) => Page == 1 ? url : QueryHelpers.AddQueryString(url, "page", $"{Page}");

    private static string UrlOf(string path, IEnumerable<string> passed, bool withMuted, IEnumerable<UnreadRun> shown) =>
        path + QueryString.Create(shown.Select(run => KeyValuePair.Create("shown", (string?)$"{run}"))
            .Append(new("passed", string.Join('.', passed))).Append(new("muted", withMuted ? "1" : "")).Where(each => each.Value != ""));
}
