using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats.Unread;

/// <summary>A range of consecutive messages that someone has read, by their created stamps.</summary>
/// <param name="Cursor">The cursor of their page. They have not seen a mention that an edit added after it.</param>
internal readonly record struct ReadRange(Stamp From, Stamp Through, Stamp Cursor)
{
    /// <summary>Everything up to a stamp, including mentions added by edits.</summary>
    public static ReadRange UpTo(Stamp through) => new(default, through, Stamp.Last);

    /// <summary>Everything up to a stamp, skipped without being seen. Mentions added by edits stay unread.</summary>
    public static ReadRange Skipping(Stamp through) => new(default, through, default);
}
