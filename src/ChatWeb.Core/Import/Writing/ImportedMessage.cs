using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>A message that is ready to be stored. It has only those parts that no earlier import gave.</summary>
/// <param name="Edited">When the source last changed its text, or zero.</param>
internal sealed record ImportedMessage(Stamp Created, PersonId Sender, string Content, TextFormat Format, Stamp Edited, bool Deleted)
{
    /// <summary>The created stamp of the message that this one replies to.</summary>
    public Stamp? Parent { get; init; }

    public Placement Placement { get; init; }

    public bool IsPinned { get; init; }

    public List<NamedPerson> Mentioned { get; init; } = [];

    public GroupLink[] Groups { get; init; } = [];

    public List<(string Emoji, PersonId Person)> Reactions { get; init; } = [];

    public List<StoredFile> Files { get; init; } = [];

    public List<PersonId> SavedBy { get; init; } = [];

    public List<(PersonId Person, Stamp Read)> Followers { get; init; } = [];

    /// <summary>Other parts, such as a poll. They are stored only with a new message.</summary>
    public PartWriter[] OtherParts { get; init; } = [];

    public long? SourceFingerprint { get; init; }

    /// <summary>The fingerprints of its parts, with those that it had been given before.</summary>
    public HashSet<long> Parts { get; init; } = [];

    public string Index() => new SearchableText(new(Content, Format), Mentioned, StoredFile.NamesOf(Files)).Index();
}
