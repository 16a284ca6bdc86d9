namespace ChatWeb.Core.Localization;

/// <summary>Something that a report counts.</summary>
/// <param name="phrase">A line of the report, whose English starts with the count.</param>
internal sealed class Countable(Func<int, Phrase> phrase)
{
    /// <summary>The English plural without the count, for the command line.</summary>
    public string Label => phrase(0).PluralText!["{0} ".Length..];

    public Phrase Counted(int count) => phrase(count);
}
