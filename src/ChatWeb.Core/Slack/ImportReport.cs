namespace ChatWeb.Core.Slack;

/// <summary>What an import did. Every record that it read is imported, already present, or skipped with a reason.</summary>
internal sealed class ImportReport
{
    public int PeopleAdded { get; set; }

    public int ChatsAdded { get; set; }

    public int Imported { get; set; }

    public int AlreadyPresent { get; set; }

    public int Reactions { get; set; }

    public SortedDictionary<string, int> Skipped { get; } = [];

    public List<string> UnlistedFolders { get; } = [];

    public List<string> OtherFiles { get; } = [];

    public List<string> BrokenFiles { get; } = [];

    public int Records => Imported + AlreadyPresent + Skipped.Values.Sum();

    public void Skip(string reason) => Skipped[reason] = Skipped.GetValueOrDefault(reason) + 1;
}
