namespace ChatWeb.BrowserTests.Simulation;

internal enum Move
{
    // The reader goes somewhere.
    Switch, Find, Load, Home, Back, Reload, FollowMention, LoadMessage, OpenThread, OpenFromThreads, OpenDetails, OpenPins, ClosePanel,
    CatchUp, ChangeLanguage,

    // The reader acts where they are.
    ScrollUp, ScrollDown, Jump, Write, Attach, MarkRun, SkipRun, ClearCounts,

    // The reader looks away, or comes back.
    Hide, Blur, Return, OtherTab,

    // The network changes.
    GoodLine, SlowLine, StallLine, CutLine,

    // Others act.
    SendFew, SendMany, Mention, Reply, ReplyMany, ReplyInBoth, Edit, EditToMention, Delete, Pin, Poll, Share,
    SetTopic, ChangeMembers, ToggleReadOnly, ToggleArchived, Rename, SetIcon, ArrangeList, Merge, Expire, Spam,
}

/// <summary>One move of a run. It picks among what is there by its number, so it can run whichever steps came before.</summary>
/// <param name="Where">A chat. Zero is the one that is open.</param>
/// <param name="IsHasty">Whether the next step follows at once, before the page has settled.</param>
internal readonly record struct Step(Move Move, int Where, int Number, bool IsHasty)
{
    private static readonly Move[] Deck =
    [
        .. Enum.GetValues<Move>(),
        Move.Switch, Move.Switch, Move.Switch, Move.Switch, Move.Back, Move.ScrollDown, Move.ScrollDown, Move.OpenThread, Move.Write,
        Move.GoodLine, Move.GoodLine, Move.GoodLine, Move.SendFew, Move.SendMany, Move.SendMany, Move.Mention,
        Move.CatchUp, Move.MarkRun, Move.SkipRun,
    ];

    public static Step[] Random(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => new Step(
            Deck[random.Next(Deck.Length)], Math.Max(0, random.Next(-1, 4)), random.Next(100), IsHasty: random.Next(5) == 0))];
    }

    /// <summary>Reads steps as they are printed: "SendMany 1 40, Switch 1 0!", where "!" marks a hasty one.</summary>
    public static Step[] Parse(string steps) =>
    [
        .. from step in steps.Split(',', StringSplitOptions.TrimEntries)
           let words = step.TrimEnd('!').Split(' ')
           select new Step(Enum.Parse<Move>(words[0]), int.Parse(words[1]), int.Parse(words[2]), step.EndsWith('!')),
    ];

    public override string ToString() => $"{Move} {Where} {Number}{(IsHasty ? "!" : "")}";
}
