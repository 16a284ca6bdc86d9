using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup;

/// <summary>
/// The text that the composer shows for an edit. Other formats are converted to the composer's, so that additions are taken as typed.
/// A text keeps its format if the composer's cannot express it, as with literal asterisks.
/// </summary>
internal sealed partial class EditableText(MessageText stored)
{
    private readonly string? asTyped = stored.Format == TextFormat.Composer ? stored.Content : InComposerFormat(stored);

    public string Source => asTyped ?? stored.Content;

    /// <summary>What to store for an edit. An edit from a version 1.0 outbox started from the stored text itself.</summary>
    public (string Content, TextFormat Format) After(string edited)
    {
        if (edited == Source)
            return (stored.Content, stored.Format);
        int Kept(string one, string other) => Triples(one).Except(Triples(other)).Intersect(Triples(edited)).Count();
        var isTyped = asTyped is not null && Kept(asTyped, stored.Content) >= Kept(stored.Content, asTyped);
        return (edited, isTyped ? TextFormat.Composer : stored.Format);
    }

    private static string? InComposerFormat(MessageText text)
    {
        var look = Look(text);
        string? IfAlike(string input) => Look(new(input, TextFormat.Composer)) == look ? input : null;
        return IfAlike(text.Content) ?? IfAlike(ChatFormatWriter.Write(text.Blocks));
    }

    private static IEnumerable<string> Triples(string text) =>
        Enumerable.Range(0, Math.Max(0, text.Length - 2)).Select(start => text.Substring(start, 3));

    private static string Look(MessageText text) => Spacing().Replace(text.Html([]), "");

    [GeneratedRegex(@"</?p\b[^>]*>|\s")]
    private static partial Regex Spacing();
}
