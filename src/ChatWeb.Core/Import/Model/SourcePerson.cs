using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Model;

/// <summary>A person or a bot as an export describes them.</summary>
/// <param name="Id">Unique among all sources, and the same in each export.</param>
/// <param name="Name">Null if the export has none.</param>
internal sealed record SourcePerson(string Id, string Username, string? Name, bool IsBot, bool IsGuest)
{
    public bool IsDeactivated { get; init; }

    /// <summary>Whoever gets mail there may claim the account.</summary>
    public string? Email { get; init; }

    /// <summary>Null for someone whom the export refers to, but does not list.</summary>
    public SourceProfile? Profile { get; init; }

    public ArchiveFile? Picture { get; init; }

    public IReadOnlyList<Countable> Omissions { get; init; } = [];
}

/// <param name="AsOf">When this was so, or zero. An older export changes no account.</param>
internal sealed record SourceProfile(string Title, string Status, Stamp? StatusUntil, string? TimeZone, Stamp AsOf);
