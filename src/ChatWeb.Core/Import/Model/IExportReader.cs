using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Model;

/// <summary>Reads one source's export into the importer's model. It stores nothing, and counts in the report what it skips.</summary>
internal interface IExportReader : IDisposable
{
    /// <summary>Refuses an export whose people or chats cannot all be read.</summary>
    Task<SourceSite> ReadSite(CancellationToken cancel);

    /// <summary>The messages of one chat. Those with the same time come together, a reply after its parent.</summary>
    /// <param name="parts">More than one if the export lists the chat more than once.</param>
    IAsyncEnumerable<SourceMessage> Messages(IReadOnlyList<SourceChat> parts, ImportedNames names);
}

/// <summary>All of an export but its messages.</summary>
internal sealed record SourceSite(IReadOnlyList<SourcePerson> People, IReadOnlyList<SourceChat> Chats)
{
    public IReadOnlyList<SourceEmoji> Emoji { get; init; } = [];

    public IReadOnlyList<SourceTeam> Teams { get; init; } = [];

    /// <summary>Whether it tells how far people have read. Without that, none of its messages is unread.</summary>
    public bool HasReadMarks { get; init; }

    /// <summary>Set if its ids come from usernames, and so change with them. Each id starts with this.</summary>
    public string? ChangingIdPrefix { get; init; }
}

internal sealed record SourceEmoji(string Name, ArchiveFile Picture);

internal sealed record SourceTeam(string Name, IReadOnlyList<SourcePerson> Members);

/// <summary>What the source's ids stand for here.</summary>
/// <param name="Channel">A chat as the readers of the one that is being imported may see it.</param>
internal sealed record ImportedNames(Func<string, NamedPerson?> Person, Func<string, ChatId?> Chat, Func<string, NamedChannel?> Channel);
