namespace ChatWeb.Core.Import;

/// <summary>
/// What an import did. Every record that it read is imported, updated, already present, or skipped with a reason. Whatever
/// else it did not carry over is counted too.
/// </summary>
internal sealed class ImportReport
{
    private const int MaxNamesListed = 20;

    public int PeopleAdded { get; set; }

    public int ChatsAdded { get; set; }

    public int Imported { get; set; }

    public int Updated { get; set; }

    public int AlreadyPresent { get; set; }

    public int Reactions { get; set; }

    public int Files { get; set; }

    /// <summary>Whole records.</summary>
    public SortedDictionary<string, int> Skipped { get; } = [];

    /// <summary>Parts of messages, people and chats.</summary>
    public SortedDictionary<string, int> LeftOut { get; } = [];

    public List<string> UnlistedFolders { get; } = [];

    public List<string> OtherFiles { get; } = [];

    public List<string> BrokenFiles { get; } = [];

    public int Records => Imported + Updated + AlreadyPresent + Skipped.Values.Sum();

    /// <summary>A description of the broken files, or null.</summary>
    public string? Damage => BrokenFiles is []
        ? null
        : $"The rest can be read, but these files are broken. Mend them and import again.\n{string.Join('\n', BrokenFiles)}";

    public void Skip(string reason) => Skipped[reason] = Skipped.GetValueOrDefault(reason) + 1;

    public void LeaveOut(string what, int count = 1)
    {
        if (count > 0)
            LeftOut[what] = LeftOut.GetValueOrDefault(what) + count;
    }

    public void LeaveOutIf(bool isSo, string what) => LeaveOut(what, isSo ? 1 : 0);

    public override string ToString() => string.Join('\n', Lines());

    private static string Counted(int count, string what) => $"{count,10:N0} {what}";

    private static string Named(List<string> names) =>
        string.Join(", ", names.Take(MaxNamesListed)) + (names.Count > MaxNamesListed ? ", …" : "");

    private IEnumerable<string> Lines()
    {
        yield return $"Read {Records:N0} records.";
        yield return Counted(Imported, "imported");
        yield return Counted(Updated, "updated");
        yield return Counted(AlreadyPresent, "already present");
        foreach (var (reason, count) in Skipped)
            yield return Counted(count, $"skipped: {reason}");
        yield return $"Added {ChatsAdded:N0} chats, {PeopleAdded:N0} people and bots, {Files:N0} files, and {Reactions:N0} reactions.";
        if (LeftOut.Count > 0)
            yield return "Not carried over:";
        foreach (var (what, count) in LeftOut)
            yield return Counted(count, what);
        if (UnlistedFolders is not [])
            yield return $"No list names these folders, so each is a private, archived chat of its authors: {Named(UnlistedFolders)}";
        if (OtherFiles is not [])
            yield return $"Skipped {OtherFiles.Count:N0} files that are not days, and that no message has: {Named(OtherFiles)}";
    }
}
