using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Search;

/// <summary>Messages from any of a person's chats, newest first.</summary>
/// <param name="Next">The cursor of the next page, if there is one.</param>
/// <param name="StoppedAt">Set if the search ran out of its budget, to how far back it had looked.</param>
internal sealed record SearchPage(IReadOnlyList<Message> Messages, string? Next, Stamp? StoppedAt = null);

internal sealed class MessageSearch(Database database, Timeline timeline)
{
    public const int PageSize = 25;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    /// <param name="cancel">Cancelled when the client disconnects.</param>
    public async Task<SearchPage> Search(
        PersonId person, SearchQuery query, string? cursor, int limit = PageSize, CancellationToken cancel = default)
    {
        if (query.IsEmpty)
            return new([], null);
        var run = new SearchRun(database, new(database, person, query), query, SearchCursor.Parse(cursor), limit);
        using CancellationTokenSource halfTime = After(Timeout / 2, cancel), fullTime = After(Timeout, cancel);
        await run.Run(cancel, halfTime.Token, fullTime.Token);
        return await Page(run.Matches, limit, run.Reached);
    }

    public async Task<SearchPage> Mentioning(PersonId person, string? cursor)
    {
        var scanned = await new SearchScan(database, person, new([])).Mentions(SearchCursor.Parse(cursor), PageSize + 1);
        return await Page(scanned.Candidates, PageSize, reached: null);
    }

    private static CancellationTokenSource After(TimeSpan time, CancellationToken sooner)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(sooner);
        source.CancelAfter(time);
        return source;
    }

    private async Task<SearchPage> Page(List<SearchCursor> matches, int limit, SearchCursor? reached)
    {
        var messages = matches is [] ? [] : await timeline.Get(matches.Take(limit).Select(place => new MessageId(place.Id)));
        messages = [.. messages.Where(each => !each.Deleted).OrderByDescending(each => (each.Created.Value, each.Id.Value))];
        return matches.Count > limit ? new(messages, $"{matches[limit - 1]}")
            : reached is null ? new(messages, null)
            : new(messages, $"{reached}", Stamp.Earlier(new(reached.Created), Stamp.Last));
    }
}
