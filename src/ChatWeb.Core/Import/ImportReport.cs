using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import;

/// <summary>
/// What an import did. Every record that it read is imported, updated, already present, or skipped with a reason. Whatever
/// else it did not carry over is counted too.
/// </summary>
internal sealed class ImportReport(ImportSource source)
{
    private const int MaxNamesListed = 20;

    private readonly Dictionary<Countable, int> omissions = [];
    private readonly Dictionary<Phrase, int> skips = [];

    public int PeopleAdded { get; set; }

    public int ChatsAdded { get; set; }

    public int Imported { get; set; }

    public int Updated { get; set; }

    public int AlreadyPresent { get; set; }

    public int Reactions { get; set; }

    public int Files { get; set; }

    public int Pictures { get; set; }

    public int Emoji { get; set; }

    public int Teams { get; set; }

    /// <summary>Whole records, by the reason.</summary>
    public IReadOnlyDictionary<Phrase, int> Skips => skips;

    /// <summary>The same, as the command prints them.</summary>
    public SortedDictionary<string, int> Skipped => new(skips.ToDictionary(each => each.Key.English, each => each.Value));

    /// <summary>Parts of messages, people and chats.</summary>
    public IReadOnlyDictionary<Countable, int> Omissions => omissions;

    /// <summary>The same, as the command prints them.</summary>
    public SortedDictionary<string, int> LeftOut => new(omissions.ToDictionary(each => each.Key.Label, each => each.Value));

    /// <summary>The names of new open groups that another one has too.</summary>
    public List<string> TakenNames { get; } = [];

    /// <summary>The usernames of new people whose own were taken.</summary>
    public List<string> NumberedUsernames { get; } = [];

    /// <summary>Groups that were open here, and that the export gives as private.</summary>
    public List<string> ClosedGroups { get; } = [];

    /// <summary>Mattermost's teams, if there are several. Each had open channels of its own.</summary>
    public List<string> MergedTeams { get; } = [];

    public List<string> UnlistedFolders { get; } = [];

    public List<string> UnlistedChannels { get; } = [];

    public List<string> OtherFiles { get; } = [];

    public List<Phrase> BrokenFiles { get; } = [];

    public int Records => Imported + Updated + AlreadyPresent + skips.Values.Sum();

    /// <summary>A description of the broken files, or null.</summary>
    public Phrase? Damage => BrokenFiles switch
    {
        [] => null,
        [var one] => Lists.Lines(["The rest can be read, but this is broken. Mend it and import again.", one]),
        _ => Lists.Lines(["The rest can be read, but these are broken. Mend them and import again.", .. BrokenFiles]),
    };

    public void Skip(Phrase reason) => skips[reason] = skips.GetValueOrDefault(reason) + 1;

    public void LeaveOut(Countable what, int count = 1)
    {
        if (count > 0)
            omissions[what] = omissions.GetValueOrDefault(what) + count;
    }

    public void LeaveOut(IEnumerable<Countable> all)
    {
        foreach (var what in all)
            LeaveOut(what);
    }

    public void LeaveOutIf(bool isSo, Countable what) => LeaveOut(what, isSo ? 1 : 0);

    public static Phrase Listed(List<string> names) =>
        Lists.Commas(names.Count > MaxNamesListed ? names.Take(MaxNamesListed).Append("…") : names);

    /// <summary>What the command prints. Scripts read it, so its words are the same for any number.</summary>
    public override string ToString() => string.Join('\n', Lines());

    private static string Counted(int count, string what) => $"{count,10:N0} {what}";

    private static string Named(List<string> names) => Listed(names).English;

    private IEnumerable<string> Lines()
    {
        yield return $"Read {Records:N0} records.";
        yield return Counted(Imported, "imported");
        yield return Counted(Updated, "updated");
        yield return Counted(AlreadyPresent, "already present");
        foreach (var (reason, count) in Skipped)
            yield return Counted(count, $"skipped: {reason}");
        yield return $"Added {ChatsAdded:N0} chats, {PeopleAdded:N0} people and bots, {Files:N0} files, and {Reactions:N0} reactions.";
        if (Pictures + Emoji + Teams > 0)
            yield return $"Added {Pictures:N0} pictures of people, {Emoji:N0} custom emoji, and {Teams:N0} teams.";
        if (omissions.Count > 0)
            yield return "Not carried over:";
        foreach (var (what, count) in LeftOut)
            yield return Counted(count, what);
        if (TakenNames is not [])
            yield return $"These names were taken by open groups here, so each new group shows with a number: {Named(TakenNames)}";
        if (NumberedUsernames is not [])
            yield return $"These usernames got a number, since they were taken. Merge any that are one person: {Named(NumberedUsernames)}";
        if (ClosedGroups is not [])
            yield return $"These groups became private, as in the export. Whoever had joined them here stays: {Named(ClosedGroups)}";
        if (MergedTeams is not [])
            yield return $"These teams share one site here, so everyone but guests can join the open groups of each: {Named(MergedTeams)}";
        if (UnlistedChannels is not [])
            yield return $"No line describes these channels, so each is a private, archived group: {Named(UnlistedChannels)}";
        if (UnlistedFolders is not [])
            yield return $"No list names these folders, so each is a private, archived chat of its authors: {Named(UnlistedFolders)}";
        if (OtherFiles is not [] && source == ImportSource.Mattermost)
            yield return $"Skipped {OtherFiles.Count:N0} files that no line names: {Named(OtherFiles)}";
        else if (OtherFiles is not [])
            yield return $"Skipped {OtherFiles.Count:N0} files that are not days, and that no message has: {Named(OtherFiles)}";
    }
}
