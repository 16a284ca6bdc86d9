using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Html;

namespace ChatWeb.Core.Localization;

/// <summary>A number or a date with its format, which is applied in the reader's language.</summary>
internal sealed record Formatted(IFormattable Value, string Format);

/// <summary>
/// An English sentence and its values, which is translated when it is shown. A string literal converts to one, and so does an interpolated
/// string: <c>$"{name} has left."</c> is looked up as "{0} has left.". scripts/translations finds them by this type.
/// </summary>
[InterpolatedStringHandler]
[JsonConverter(typeof(PhraseConverter))]
internal sealed class Phrase : IHtmlContent, IEquatable<Phrase>
{
    // Unicode's isolates keep a name in another script from reordering the sentence around it.
    private const char StartIsolate = '\u2068';
    private const char EndIsolate = '\u2069';

    private const string Alone = "{0}";

    private readonly List<object?> values;

    /// <summary>The compiler calls this, and the Append methods, for an interpolated string.</summary>
    public Phrase(int literalLength, int formattedCount) => (Text, values) = ("", new(formattedCount));

    public Phrase(string text, IEnumerable<object?> values) => (Text, this.values) = (text, [.. values]);

    /// <summary>The English text with its placeholders. With <see cref="PluralText"/>, it is the singular.</summary>
    public string Text { get; private set; }

    public string? PluralText { get; init; }

    public long Count { get; init; }

    public string? Context { get; init; }

    public IReadOnlyList<object?> Values => values;

    /// <summary>For logs, the command line and the API.</summary>
    public string English => In(Languages.English);

    [return: NotNullIfNotNull(nameof(literal))]
    public static implicit operator Phrase?(string? literal) => literal is null ? null : new(literal, []);

    /// <summary>For a place where the compiler would take the literal for a string.</summary>
    public static Phrase Of(Phrase phrase) => phrase;

    /// <summary>Text that is shown as it is, such as a name, another server's words, or what only the command line prints.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static Phrase? Verbatim(string? text) => text is null ? null : new(Alone, [text]);

    /// <summary>The count is {0}, and the other values follow from {1}.</summary>
    public static Phrase Plural(long count, string singular, string plural, params object?[] values) =>
        new(singular, [new Formatted(count, "N0"), .. values]) { PluralText = plural, Count = count };

    /// <summary>For English that has several meanings, such as "Open". Translators see the context.</summary>
    public static Phrase WithContext(string context, Phrase phrase) => new(phrase.Text, phrase.values) { Context = context };

    /// <summary>Whole sentences, one after another. Nulls are left out.</summary>
    public static Phrase Sentences(params IEnumerable<Phrase?> sentences) => sentences.OfType<Phrase>().ToList() is [_, ..] all
        ? all.Aggregate((earlier, next) => WithContext("two sentences", $"{earlier} {next}"))
        : "";

    public void AppendLiteral(string literal) => Text += literal;

    public void AppendFormatted(object? value, string? format = null)
    {
        Text += $"{{{values.Count}}}";
        values.Add(format is not null && value is IFormattable formattable ? new Formatted(formattable, format) : value);
    }

    /// <summary>The translation, with its placeholders still in it.</summary>
    public string TemplateIn(Language language) =>
        PluralText is null ? language.Catalog.Translate(Text, Context) : language.Catalog.Translate(Text, PluralText, Count);

    /// <summary>The translation's text and tags, and in place of each placeholder its value.</summary>
    /// <returns>A value is a string, a phrase or HTML. An @ or # before a string goes with it, so it stays on its left.</returns>
    public IEnumerable<(Token Token, object? Value)> Parts(string template, Language language)
    {
        var (tokens, sigil) = (Template.Tokens(template).ToList(), "");
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (TryGetValue(token, out var value))
            {
                yield return (token, Resolve(value, language) is var resolved && resolved is string text ? sigil + text : resolved);
                sigil = "";
            }
            else if (token.Text is [.., '@' or '#'] && index + 1 < tokens.Count && TryGetValue(tokens[index + 1], out var next)
                && next is string)
            {
                sigil = token.Text[^1..];
                yield return (token with { Text = token.Text[..^1] }, null);
            }
            else
            {
                yield return (token, null);
            }
        }
    }

    public string In(Language language) => In(language, isInSentence: Text != Alone);

    private string In(Language language, bool isInSentence)
    {
        var template = TemplateIn(language);
        if (values.Count == 0)
            return template;

        var text = new StringBuilder();
        foreach (var (token, value) in Parts(template, language))
        {
            _ = value switch
            {
                null => text.Append(token.Text),
                Phrase inner => text.Append(inner.In(language, isInSentence: true)),
                string name when isInSentence && language.IsRightToLeft && name != "" => text.Append($"{StartIsolate}{name}{EndIsolate}"),
                _ => text.Append(value),
            };
        }
        return text.ToString();
    }

    /// <summary>In the current language.</summary>
    public override string ToString() => In(Language.Current);

    /// <summary>As text, so it is safe in an attribute too.</summary>
    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => encoder.Encode(writer, ToString());

    public bool Equals(Phrase? other) => other is not null && English == other.English;

    public override bool Equals(object? obj) => Equals(obj as Phrase);

    public override int GetHashCode() => English.GetHashCode();

    private bool TryGetValue(Token token, out object? value)
    {
        var index = token.Kind == TokenKind.Placeholder && int.TryParse(token.Name, out var number) ? number : values.Count;
        value = index < values.Count ? values[index] : null;
        return index < values.Count;
    }

    /// <summary>A number is kept apart from other text, since it needs no isolating.</summary>
    private static object Resolve(object? value, Language language) => value switch
    {
        Formatted formatted => new Digits(formatted.Value.ToString(formatted.Format, language.Culture)),
        int or long or double or decimal => new Digits(((IFormattable)value).ToString(null, language.Culture)),
        IHtmlContent => value,
        _ => value?.ToString() ?? "",
    };

    private sealed record Digits(string Text) : IHtmlContent
    {
        public void WriteTo(TextWriter writer, HtmlEncoder encoder) => encoder.Encode(writer, Text);

        public override string ToString() => Text;
    }
}
