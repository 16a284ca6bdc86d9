using System.Buffers;
using System.Globalization;
using System.Text;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Text;

/// <summary>Validates and shortens text from users.</summary>
internal static class UserInput
{
    public static string Name(string? input, Phrase what) =>
        Line(input, what) is var name && IsVisible(name) ? name : throw Refusal.Invalid($"{what} cannot be empty.");

    /// <summary>Makes a valid name of one from another system, which cannot be refused. Null if nothing is left of it.</summary>
    public static string? ExternalName(string? input) =>
        Shorten(string.Concat(Repair(input ?? "").Where(sign => !char.IsControl(sign))), Limits.MaxNameLength - 1) is var name
        && IsVisible(name) ? name : null;

    /// <summary>Whether it has a visible character. Some blank characters are classified as letters or symbols.</summary>
    public static bool IsVisible(string text) => text.EnumerateRunes().Any(rune =>
        rune.Value is not (0x115F or 0x1160 or 0x2065 or 0x2800 or 0x3164 or 0xFFA0 or 0xFFFC or 0x1D159 or (>= 0xE0000 and <= 0xE0FFF))
        && !Rune.IsWhiteSpace(rune) && Rune.GetUnicodeCategory(rune) is not (
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark));

    public static string Line(string? input, Phrase what, int max = Limits.MaxNameLength)
    {
        var line = Storable(input, what).Trim();
        if (line.Any(char.IsControl))
            throw Refusal.Invalid($"{what} must be one line, without control characters.");
        if (Length(line) > max)
        {
            throw Refusal.Invalid(Phrase.Plural(
                max, "{1} can have at most {2} character.", "{1} can have at most {2} characters.", what, max));
        }
        return line;
    }

    public static string Message(string? input, bool mayBeEmpty = false, bool isConverted = false)
    {
        var content = Storable(input, "A message").Replace("\r\n", "\n").Replace('\r', '\n').TrimStart('\n').TrimEnd();
        if (content.Length == 0 && !mayBeEmpty)
            throw Refusal.EmptyMessage();
        var max = isConverted ? Limits.MaxConvertedLength : Limits.MaxMessageLength;
        if (content.Length > max && Length(content) is var length && length > max)
        {
            throw Refusal.TooLarge(Phrase.Plural(
                max,
                "A message can have at most {0} character. This one has {1}.",
                "A message can have at most {0} characters. This one has {1}.",
                Phrase.Of($"{length:N0}")));
        }
        return content;
    }

    /// <summary>The value with exactly this name. The framework's parser would also take a number or a list.</summary>
    public static T Choice<T>(string? input, Phrase otherwise) where T : struct, Enum =>
        Enum.GetNames<T>().Contains(input) ? Enum.Parse<T>(input!) : throw Refusal.Invalid(otherwise);

    /// <summary>Refuses what PostgreSQL's text type cannot hold.</summary>
    public static string Storable(string? input, Phrase what)
    {
        for (var rest = input.AsSpan(); !rest.IsEmpty;)
        {
            if (Rune.DecodeFromUtf16(rest, out var rune, out var used) != OperationStatus.Done)
                throw Refusal.Invalid($"{what} must be valid Unicode text.");
            if (rune.Value == 0)
                throw Refusal.Invalid($"{what} cannot contain the NUL character.");
            rest = rest[used..];
        }
        return input ?? "";
    }

    /// <summary>Removes what PostgreSQL cannot store, for text that cannot be refused, such as an import.</summary>
    public static string Repair(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text.Replace("\0", "")));

    public static string OneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>One line of at most so many visible characters, so that a joined emoji stays whole.</summary>
    public static string Shorten(string text, int max)
    {
        var line = OneLine(text);
        var end = 0;
        for (var count = 0; count < max && end < line.Length; count++)
            end += StringInfo.GetNextTextElementLength(line, end);
        return end == line.Length ? line : line[..end].TrimEnd() + "…";
    }

    public static int Length(string text) => text.EnumerateRunes().Count();
}
