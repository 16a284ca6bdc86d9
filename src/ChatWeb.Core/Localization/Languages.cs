namespace ChatWeb.Core.Localization;

/// <summary>English, and one language for each PO file in src/locales.</summary>
internal static class Languages
{
    public static Language English { get; } = new("en", () => Catalog.Empty);

    /// <summary>Lengthens and brackets every string, to show what is untranslated or clipped. Only its exact tag chooses it.</summary>
    public static Language Pseudo { get; } = new("en-XA", () => Catalog.Pseudo);

    /// <summary>Those that a person can choose. A catalogue is loaded when its language is first used.</summary>
    public static IReadOnlyList<Language> All { get; } =
    [
        English,
        .. typeof(Languages).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".mo", StringComparison.Ordinal)).Order()
            .Select(name => new Language(name[..^3], () => Catalog.Read(typeof(Languages).Assembly.GetManifestResourceStream(name)!))),
    ];

    private static readonly Dictionary<string, Language> ByTag =
        All.Append(Pseudo).ToDictionary(language => language.Tag, StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, Language> ByFirstSubtag = All.OrderBy(language => language.Tag.Length)
        .DistinctBy(language => FirstSubtag(language.Tag))
        .ToDictionary(language => FirstSubtag(language.Tag), StringComparer.OrdinalIgnoreCase);

    public static Language? Find(string? tag) => tag is null ? null : ByTag.GetValueOrDefault(tag);

    /// <summary>For a stored tag, whose catalogue may have been removed since.</summary>
    public static Language OrEnglish(string? tag) => Find(tag) ?? English;

    /// <summary>The nearest to a browser's or another system's tag, so that de-AT and pt_PT get German and Portuguese.</summary>
    public static Language? Match(string? tag) => tag is null ? null : Find(tag) ?? ByFirstSubtag.GetValueOrDefault(FirstSubtag(tag));

    private static string FirstSubtag(string tag) => tag.Split('-', '_')[0];
}
