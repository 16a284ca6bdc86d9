using System.Globalization;
using System.Text.RegularExpressions;
using NGettext.Loaders;

namespace ChatWeb.Core.Localization;

/// <summary>One language's translations, by their English text. What it lacks stays English.</summary>
internal sealed partial class Catalog(Dictionary<string, string[]> translations, Func<long, int> pluralForm, bool isPseudo = false)
{
    // gettext's separator between a context and its text.
    private const char AfterContext = '\u0004';

    public static Catalog Empty { get; } = new([], _ => 0);

    public static Catalog Pseudo { get; } = new([], _ => 0, isPseudo: true);

    /// <summary>The first form of each translation, by its English text.</summary>
    public IEnumerable<(string English, string Translation)> Entries => translations.Select(each => (each.Key, each.Value[0]));

    /// <summary>Reads a compiled PO file. NGettext's built-in plural rules are wrong for Arabic, so the file's own are used.</summary>
    public static Catalog Read(Stream compiled)
    {
        using (compiled)
        {
            var read = new NGettext.Catalog(new MoAstPluralLoader(compiled), CultureInfo.InvariantCulture);
            read.Translations.Remove("");
            return new(read.Translations, read.PluralRule.Evaluate);
        }
    }

    public string Translate(string english, string? context = null) =>
        Form(context is null ? english : context + AfterContext + english, 0) ?? Fallback(english);

    /// <summary>Which of a translation's forms a count takes.</summary>
    public int PluralForm(long count) => pluralForm(Math.Abs(count));

    public string Translate(string singular, string plural, long count) =>
        Form(singular, PluralForm(count)) ?? Fallback(count == 1 ? singular : plural);

    private string? Form(string key, int form) =>
        translations.TryGetValue(key, out var forms) && form < forms.Length && forms[form] != "" ? forms[form] : null;

    private string Fallback(string english) => isPseudo ? Pseudolocalize(english) : english;

    /// <summary>Values and tags stay outside the brackets, so that an untranslated value shows too.</summary>
    private static string Pseudolocalize(string english) => string.Concat(Template.Tokens(english).Select(token =>
        token.Kind == TokenKind.Text && token.Text.Any(char.IsLetter) ? $"⟦{Vowel().Replace(token.Text, "$0$0")}⟧" : token.Text));

    [GeneratedRegex("[aeiou]")]
    private static partial Regex Vowel();
}
