namespace ChatWeb.Core.Chats;

/// <summary>A run of neighbouring messages that someone has read, by the stamps that created them.</summary>
/// <param name="Cursor">How new their page was. A mention that an edit added after that has not been seen.</param>
internal readonly record struct ReadRange(Stamp From, Stamp Through, Stamp Cursor)
{
    /// <summary>Everything up to a stamp, as it now stands.</summary>
    public static ReadRange UpTo(Stamp through) => new(default, through, Stamp.Last);

    /// <summary>Everything up to a stamp, passed without a look. A mention that an edit has added stays.</summary>
    public static ReadRange Skipping(Stamp through) => new(default, through, default);
}
