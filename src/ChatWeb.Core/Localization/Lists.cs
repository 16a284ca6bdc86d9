namespace ChatWeb.Core.Localization;

/// <summary>Lists in running text. An item is a string, which is shown as it is, or a <see cref="Phrase"/>.</summary>
internal static class Lists
{
    private const int MaxNamesShown = 4;

    // Each item nests the phrase one deeper, so a long list is joined by halves.
    public static Phrase Commas(IEnumerable<object> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => Phrase.Of($"{only}"),
        var all => Phrase.WithContext("items of a list", $"{Commas(all[..(all.Length / 2)])}, {Commas(all[(all.Length / 2)..])}"),
    };

    public static Phrase And(IEnumerable<object> items) => items.ToArray() is [_, _, ..] all
        ? Phrase.WithContext("end of a list", $"{Commas(all[..^1])} and {all[^1]}")
        : Commas(items);

    public static Phrase Or(IEnumerable<object> items) => items.ToArray() is [_, _, ..] all
        ? Phrase.WithContext("end of a list", $"{Commas(all[..^1])} or {all[^1]}")
        : Commas(items);

    public static Phrase Lines(IReadOnlyList<Phrase> lines) => new(string.Join('\n', lines.Select((_, index) => $"{{{index}}}")), lines);

    /// <summary>A few names, or the first of many with a count of the rest.</summary>
    public static Phrase Names(IEnumerable<object> names) => names.ToArray() is { Length: > MaxNamesShown } all
        ? Phrase.Plural(all.Length - MaxNamesShown + 1, "{1} and {0} other", "{1} and {0} others", Commas(all[..(MaxNamesShown - 1)]))
        : And(names);
}
