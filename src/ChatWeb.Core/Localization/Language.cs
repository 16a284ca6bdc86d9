using System.Globalization;

namespace ChatWeb.Core.Localization;

/// <summary>A language that pages, mail and pushes can be in. There is one instance of each, in <see cref="Languages"/>.</summary>
internal sealed class Language(string tag, Func<Catalog> load)
{
    private static readonly AsyncLocal<Language?> Ambient = new();

    private readonly Lazy<Catalog> catalog = new(load);

    /// <summary>
    /// English, unless a request or a render has said otherwise. The thread's culture is never changed, so dates and numbers for programs
    /// stay as they are.
    /// </summary>
    public static Language Current => Ambient.Value ?? Languages.English;

    /// <summary>Its BCP 47 tag, such as pt-BR.</summary>
    public string Tag => tag;

    /// <summary>What it calls itself.</summary>
    public string Name => Culture.TextInfo.ToUpper(Culture.NativeName[0]) + Culture.NativeName[1..];

    public Catalog Catalog => catalog.Value;

    /// <summary>Always with the Gregorian calendar, in which people also type dates here.</summary>
    public CultureInfo Culture => field ??= WithGregorianCalendar(new(tag));

    public bool IsRightToLeft => Culture.TextInfo.IsRightToLeft;

    /// <summary>For HTML's attribute <c>dir</c>.</summary>
    public string Direction => IsRightToLeft ? "rtl" : "ltr";

    /// <summary>Alphabetical order, with "Room 9" before "Room 10".</summary>
    public StringComparer NameOrder => field ??= Culture.CompareInfo.GetStringComparer(CompareOptions.NumericOrdering);

    /// <summary>Makes this the current language until the result is disposed, or the calling async method returns.</summary>
    public Scope Use()
    {
        var scope = new Scope(Ambient.Value);
        if (Current != this)
            Ambient.Value = this;
        return scope;
    }

    public override string ToString() => tag;

    private static CultureInfo WithGregorianCalendar(CultureInfo culture)
    {
        if (culture.Calendar is not GregorianCalendar)
            culture.DateTimeFormat.Calendar = culture.OptionalCalendars.OfType<GregorianCalendar>().First();
        return CultureInfo.ReadOnly(culture);
    }

    internal readonly struct Scope(Language? previous) : IDisposable
    {
        public void Dispose() => Ambient.Value = previous;
    }
}
