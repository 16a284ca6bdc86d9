using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup;

/// <summary>
/// A stored text as the composer offers it for an edit. CommonMark comes in the chat format, so that what is added is taken
/// as typed. It stays CommonMark only where the chat format cannot say the same, as for stars that must not make italics.
/// </summary>
internal sealed partial class EditableText(MessageText stored)
{
    private readonly string? asTyped = stored.Format == TextFormat.Chat ? stored.Content : InChatFormat(stored);

    public string Source => asTyped ?? stored.Content;

    /// <summary>What to store for an edit. One that waited in an outbox of version 1.0 began with the stored text itself.</summary>
    public (string Content, TextFormat Format) After(string edited)
    {
        if (edited == Source)
            return (stored.Content, stored.Format);
        int Kept(string one, string other) => Triples(one).Except(Triples(other)).Intersect(Triples(edited)).Count();
        var isTyped = asTyped is not null && Kept(asTyped, stored.Content) >= Kept(stored.Content, asTyped);
        return (edited, isTyped ? TextFormat.Chat : stored.Format);
    }

    private static string? InChatFormat(MessageText text)
    {
        var look = Look(text);
        string? IfAlike(string input) => Look(new(input, TextFormat.Chat)) == look ? input : null;
        return IfAlike(text.Content) ?? IfAlike(ChatFormatWriter.Write(text.Blocks));
    }

    private static IEnumerable<string> Triples(string text) =>
        Enumerable.Range(0, Math.Max(0, text.Length - 2)).Select(start => text.Substring(start, 3));

    private static string Look(MessageText text) => Spacing().Replace(text.Html([]), "");

    [GeneratedRegex(@"</?p\b[^>]*>|\s")]
    private static partial Regex Spacing();
}
