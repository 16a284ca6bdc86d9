namespace ChatWeb.BrowserTests.Simulation;

/// <summary>Judges the read marks by what was on the screen, and by what the reader has passed on purpose.</summary>
internal sealed class ReadingCheck(Team team)
{
    /// <summary>For each message, the stamp of its newest version that may be read, or that must be.</summary>
    private readonly Dictionary<long, long> mayBeRead = [], mustBeRead = [];
    private readonly HashSet<long> skipped = [];

    /// <summary>The message that the page must not have scrolled past by itself, until the reader moves.</summary>
    public long? RestsAt { get; set; }

    /// <param name="isCertain">Whether the page is known to have had them all.</param>
    public void RecordPassed(IEnumerable<StoredMessage> messages, bool isCertain)
    {
        foreach (var message in messages)
        {
            mayBeRead[message.Id] = message.Changed;
            // An edit's mention stays until it has been seen.
            if (isCertain && !message.IsLate)
                mustBeRead[message.Id] = message.Changed;
        }
    }

    public void RecordSkipped(IEnumerable<StoredMessage> messages)
    {
        foreach (var message in messages)
        {
            mustBeRead.Remove(message.Id);
            skipped.Add(message.Id);
        }
    }

    public void RecordSeen(Screen screen)
    {
        foreach (var shown in Reading(screen))
            mustBeRead[shown.Id] = Math.Max(shown.Changed, mustBeRead.GetValueOrDefault(shown.Id));
    }

    /// <summary>The screen must have been reported after the messages were fetched.</summary>
    public void CheckNothingIsReadUnseen(Screen screen, List<StoredMessage> messages)
    {
        var missed = messages.FindAll(message => !message.Waits && team.MustSee.TryGetValue(message.Id, out var stamp)
            && Math.Max(screen.Seen.GetValueOrDefault(message.Id), mayBeRead.GetValueOrDefault(message.Id)) < stamp);
        Violation.Unless(missed is [], "Nothing is read unseen", $"{missed.Count} messages, from '{missed.FirstOrDefault()?.Content}'");
    }

    public void CheckWhatWasSeenIsRead(Screen screen, List<StoredMessage> messages)
    {
        var onScreen = Reading(screen).Select(shown => shown.Id).ToHashSet();
        var left = messages.FindAll(message => message.Waits
            && (onScreen.Contains(message.Id)
                || mustBeRead.GetValueOrDefault(message.Id) >= team.MustSee.GetValueOrDefault(message.Id, 1)));
        Violation.Unless(left is [], "What was seen is read", $"{left.Count} messages, from '{left.FirstOrDefault()?.Content}'");
    }

    public void CheckResting(Screen screen, List<StoredMessage> messages)
    {
        if (screen.IsHidden || screen.OnScreen is [] || messages.Find(message => message.Id == RestsAt) is not { } first)
            return;
        var wasShown = screen.OnScreen.Any(shown => shown.Id == first.Id) || screen.Seen.ContainsKey(first.Id);
        Violation.Unless(wasShown, "The view rests at the first unread message", $"'{first.Content}' is not on the screen");
    }

    /// <summary>A reply that was also sent to the chat is in two runs, and skipping one of them leaves it unread.</summary>
    private IEnumerable<Screen.Shown> Reading(Screen screen) => screen.OnScreen.Where(shown => screen.IsWatched && shown.IsWhole
        && !(skipped.Contains(shown.Id) && screen.Page.QuerySelector("[data-state=Skipped]") is not null));
}
