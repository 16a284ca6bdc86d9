using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Model;

/// <summary>A chat as an export describes it.</summary>
/// <param name="Id">Unique among all sources, and the same in each export.</param>
internal sealed record SourceChat(string Id, string Name, ChatKind Kind, bool IsArchived)
{
    /// <summary>False for a chat that only its messages tell of. Its authors then become its members.</summary>
    public bool IsListed { get; init; } = true;

    /// <summary>Null if the export does not say.</summary>
    public IReadOnlyList<SourceMember>? Members { get; init; }

    /// <summary>Null lets all members manage it.</summary>
    public SourceManagers? Managers { get; init; }

    public string Topic { get; init; } = "";

    /// <summary>When the topic was set, or zero.</summary>
    public Stamp TopicAsOf { get; init; }

    public string Purpose { get; init; } = "";

    public Stamp? Created { get; init; }

    public bool IsReadOnly { get; init; }

    /// <summary>The id that it had in an earlier export which did not list it.</summary>
    public string? UnlistedId { get; init; }

    /// <summary>The id of a stored chat that may be this one. It is, if it has a message with one of these times.</summary>
    public (string Id, Func<Task<List<Stamp>>> Times)? PossibleMatch { get; init; }
}

internal sealed record SourceMember(SourcePerson Person)
{
    /// <summary>How far they have read. Null if the export does not say.</summary>
    public Stamp? Read { get; init; }

    public bool IsFavourite { get; init; }

    public bool IsMuted { get; init; }
}

/// <param name="People">Their ids.</param>
/// <param name="IfNoneMay">
/// What to report if none of them is a member who may manage a group. Null for ChatWeb's own export, whose list is taken as it is.
/// </param>
internal sealed record SourceManagers(IReadOnlyList<string> People, Countable? IfNoneMay);
