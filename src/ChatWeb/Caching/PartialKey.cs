using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Rendering;

namespace ChatWeb.Caching;

/// <summary>Identifies a cached partial, regardless of its version.</summary>
/// <param name="Owner">The chat, or for a chat list the person.</param>
/// <param name="Stamp">The stamp that an older page ends before, or the stamp of the first unread message.</param>
/// <param name="Zone">The time zone of a whole page's messages, unless that is UTC.</param>
/// <param name="Language">Null in a slot that only names a tag, which all languages share.</param>
internal readonly record struct CacheSlot(
    PartialKind Kind, long Owner, Stamp Stamp = default, string? Zone = null, Language? Language = null)
{
    public const string InboxTag = "inbox";

    public string Tag => Kind switch { PartialKind.Messages => $"chat:{Owner}", PartialKind.History => $"history:{Owner}", _ => InboxTag };

    /// <summary>The messages at someone's first unread one can be old enough to expire, like an older page.</summary>
    public string[] Tags =>
        Kind == PartialKind.Messages && Stamp != default ? [Tag, (this with { Kind = PartialKind.History }).Tag] : [Tag];

    public override string ToString() => Zone is null ? $"{Kind}:{Owner}:{Stamp}" : $"{Kind}:{Owner}:{Stamp}:{Zone}";
}

/// <summary>
/// Identifies one version of a partial. A write changes the key that clients ask for, so correctness never depends on eviction.
/// </summary>
/// <param name="Clock">A stamp of the chat, or for a chat list the sum of its chats' heads.</param>
/// <param name="Revision">For a chat list, the person's revision.</param>
internal readonly record struct PartialKey(CacheSlot Slot, long Epoch, long Clock, long Revision = 0)
{
    public override string ToString() => $"{Slot}:{Clock:x}.{Revision:x}.{Epoch:x}.{Slot.Language}.{BuildInfo.Id}";
}

internal sealed record CachedPartial(PartialKey Key, DeflatedFragment Fragment, DateTimeOffset StoredAt)
{
    public string ETag => field ??= $"W/\"{Key}\"";
}
