namespace ChatWeb.Core.Markup;

/// <summary>What the colour of a quotation says, as of a build that passed or failed.</summary>
internal enum Tone { None, Note, Good, Warning, Danger }

internal static class Tones
{
    /// <summary>Says the same to someone who sees no colour.</summary>
    public static string Sign(this Tone tone) => tone switch { Tone.Good => "✓", Tone.Warning => "!", Tone.Danger => "✕", _ => "i" };

    /// <summary>The first line of a quotation that has this tone.</summary>
    public static string Mark(this Tone tone) => $"[!{tone.ToString().ToUpperInvariant()}]";
}
