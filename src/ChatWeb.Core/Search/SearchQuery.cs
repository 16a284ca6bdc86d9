using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Search;

/// <param name="After">The start of the first day that counts.</param>
/// <param name="Before">The start of the first day that no longer does.</param>
internal sealed record SearchQuery(List<SearchTerm> Terms, Stamp? After = null, Stamp? Before = null)
{
    /// <summary>A message by any of them passes. Empty for anyone.</summary>
    public PersonId[] Senders { get; init; } = [];

    /// <summary>A message in any of them passes. Empty for all of one's chats.</summary>
    public ChatId[] Chats { get; init; } = [];

    /// <summary>A message with any of these is left out.</summary>
    public List<SearchTerm> Excluded { get; init; } = [];

    public bool HasFile { get; init; }

    public bool HasLink { get; init; }

    /// <summary>Whether only replies, and messages that have replies, pass.</summary>
    public bool IsThread { get; init; }

    /// <summary>Why some of what looked like filters was taken as words.</summary>
    public IReadOnlyList<Phrase> Warnings { get; init; } = [];

    public bool IsEmpty =>
        this is { Terms: [], Senders: [], Chats: [], After: null, Before: null, HasFile: false, HasLink: false, IsThread: false };

    /// <summary>Whether a message that SQL has found must still be checked with <see cref="Matches"/>.</summary>
    public bool ChecksText => Terms is not [] || Excluded is not [] || HasLink;

    public bool Matches(SearchableText text)
    {
        var folded = text.Folded();
        bool Has(SearchTerm term) => folded.Exists(term.IsIn);
        return Terms.TrueForAll(Has) && !Excluded.Exists(Has) && (!HasLink || text.HasLink);
    }
}
