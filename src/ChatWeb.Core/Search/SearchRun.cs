using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Search;

/// <summary>
/// One search. It scans backwards from a cursor until it has a full page, reaches the oldest message, or runs out of budget.
/// </summary>
internal sealed class SearchRun(Database database, SearchScan scan, SearchQuery query, SearchCursor start, int pageSize)
{
    /// <summary>One search reads at most so many messages that the index cannot rule out.</summary>
    public const int MaxChecked = 10_000;

    private const int MaxCheckedAtOnce = 1000;
    private const int FirstWalk = 1000;
    private const int MaxWalk = 16_000;

    // If fewer than one message in this many matches, the search switches to the index.
    private const int Rare = 200;

    private int checksLeft = MaxChecked;

    public List<SearchCursor> Matches { get; } = [];

    /// <summary>Null if nothing older is left to look at.</summary>
    public SearchCursor? Reached { get; private set; } = start;

    private bool WantsMore => Matches.Count <= pageSize && checksLeft > 0;

    /// <param name="cancel">Cancelled when the client disconnects.</param>
    /// <param name="halfTime">Also cancelled when half of the time is used, which ends index lookups.</param>
    /// <param name="fullTime">Also cancelled when all of the time is used.</param>
    public async Task Run(CancellationToken cancel, CancellationToken halfTime, CancellationToken fullTime)
    {
        // The first step has no deadline, so "Keep searching" always makes progress.
        var (take, walks, stop) = (FirstWalk, true, cancel);
        while (Reached is { } from && WantsMore && !stop.IsCancellationRequested)
        {
            // An index lookup returns all or nothing. If it is too slow, scanning at least makes progress.
            walks |= halfTime.IsCancellationRequested;
            try
            {
                var scanned = await (walks ? scan.Walk(from, take, stop) : scan.LookUp(from, checksLeft, halfTime));
                await Check(scanned, stop);
                walks &= !scan.HasIndex || scanned.Candidates.Count * Rare >= take;
            }
            catch (OperationCanceledException) when (halfTime.IsCancellationRequested)
            {
                // The loop decides whether there is time for more.
            }
            (take, stop) = (Math.Min(take * 2, MaxWalk), fullTime);
        }
        cancel.ThrowIfCancellationRequested();
    }

    private async Task Check(ScanResult scanned, CancellationToken stop)
    {
        var rest = scanned.Candidates;
        for (var size = pageSize + 1; rest is not [] && WantsMore; size = Math.Min(size * 4, MaxCheckedAtOnce))
        {
            stop.ThrowIfCancellationRequested();
            var some = rest[..Math.Min(Math.Min(size, checksLeft), rest.Count)];
            Matches.AddRange(query.ChecksText ? await Matching(some) : some);
            (rest, checksLeft, Reached) = (rest[some.Count..], checksLeft - some.Count, some[^1]);
        }
        if (rest is [])
            Reached = scanned.End;
    }

    /// <summary>The index knows that a message has each part of a term, but not that they stand together.</summary>
    private async Task<List<SearchCursor>> Matching(List<SearchCursor> places)
    {
        var texts = await database.List<StoredText>(StoredText.Select, new { ids = places.Select(place => place.Id).ToArray() });
        var matching = texts.Where(text => query.Matches(text.Searchable)).Select(text => text.Id.Value).ToHashSet();
        return places.FindAll(place => matching.Contains(place.Id));
    }
}
