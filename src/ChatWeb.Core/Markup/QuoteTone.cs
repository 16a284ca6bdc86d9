using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Markup;

/// <summary>What the colour of a quotation says, as of a build that passed or failed.</summary>
internal enum QuoteTone { None, Note, Good, Warning, Danger }

internal static class QuoteTones
{
    /// <summary>Says the same to someone who sees no colour.</summary>
    public static string Sign(this QuoteTone tone) =>
        tone switch { QuoteTone.Good => "✓", QuoteTone.Warning => "!", QuoteTone.Danger => "✕", _ => "i" };

    public static Phrase Name(this QuoteTone tone) => Phrase.WithContext(
        "the tone of a quotation",
        tone switch { QuoteTone.Good => "Good", QuoteTone.Warning => "Warning", QuoteTone.Danger => "Danger", _ => "Note" });

    /// <summary>The first line of a quotation that has this tone.</summary>
    public static string Mark(this QuoteTone tone) => $"[!{tone.ToString().ToUpperInvariant()}]";
}
