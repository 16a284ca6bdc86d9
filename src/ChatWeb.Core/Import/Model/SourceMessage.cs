using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Model;

/// <summary>Names a message within one chat of one export.</summary>
/// <param name="Number">Tells apart those with the same time.</param>
internal readonly record struct SourceMessageId(Stamp Time, long Number = 0);

/// <summary>A message as an export gives it.</summary>
/// <param name="Text">Makes its text, given the ids of the files that are stored with it. Null if that is too long.</param>
/// <param name="Size">About how many bytes it holds in memory.</param>
internal sealed record SourceMessage(
    SourceMessageId Id, SourcePerson Author, Func<IReadOnlyCollection<string>, SourceText?> Text, int Size)
{
    public const int MaxTextLength = 200_000;
    public const int MaxEmojiNameLength = 200;

    /// <summary>
    /// Null where the time alone is its identity. Else the time is in whole milliseconds, and a later export's message is known by
    /// that, its author, and this fingerprint of what was written.
    /// </summary>
    public long? Fingerprint { get; init; }

    /// <summary>When its text was last changed, or zero.</summary>
    public Stamp Edited { get; init; }

    public bool IsDeleted { get; init; }

    public SourceMessageId? Parent { get; init; }

    /// <summary>Where it shows, if it has a parent.</summary>
    public Placement Placement { get; init; }

    public bool IsPinned { get; init; }

    public IReadOnlyList<SourceFile> Files { get; init; } = [];

    public IReadOnlyList<(string Emoji, SourcePerson Person)> Reactions { get; init; } = [];

    public IReadOnlyList<SourcePerson> SavedBy { get; init; } = [];

    /// <summary>Those who follow its thread, and how far each has read.</summary>
    public IReadOnlyList<(SourcePerson Person, Stamp Read)> Followers { get; init; } = [];

    /// <summary>Other parts, such as a poll. They are stored only with a new message.</summary>
    public PartWriter[] OtherParts { get; init; } = [];

    public IReadOnlyList<Countable> Omissions { get; init; } = [];
}

internal sealed record SourceText(
    string Content, TextFormat Format, List<NamedPerson> Mentioned, GroupLink[] Groups, List<Countable> Omissions);

/// <param name="Id">Unique within its message, and the same in each export.</param>
/// <param name="Bytes">Null if the export does not hold them.</param>
internal sealed record SourceFile(string Id, string? Name, ArchiveFile? Bytes, string? Title = null);
