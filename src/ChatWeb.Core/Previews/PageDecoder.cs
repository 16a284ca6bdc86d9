using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using ChatWeb.Core.Outbound;

namespace ChatWeb.Core.Previews;

/// <summary>Decodes a page as browsers do: by its byte order mark, else its header, else its own tag, else by a guess.</summary>
internal static partial class PageDecoder
{
    private const int MaxBytesToTag = 64 << 10;
    private const int MaxCharacterBytes = 4;

    /// <param name="page">It may have been cut inside a character.</param>
    public static string Decode(byte[] page, string contentType)
    {
        var encoding = Named(Charset().Match(contentType).Groups["name"].Value) ?? NamedInTag(page)
            ?? (Utf8.IsValid(page) || EndsInPartOfUtf8(page) ? Encoding.UTF8 : CodePage(1252));
        using var reader = new StreamReader(new MemoryStream(page), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    private static bool EndsInPartOfUtf8(byte[] page) => page.Length == OutboundClient.MaxResponseBytes
        && Enumerable.Range(1, MaxCharacterBytes - 1).Any(cut => Utf8.IsValid(page.AsSpan(..^cut)));

    // A tag that could be read as ASCII is not in UTF-16, whatever it says.
    private static Encoding? NamedInTag(byte[] page) => MetaTag()
        .Matches(Encoding.Latin1.GetString(page, 0, Math.Min(page.Length, MaxBytesToTag)))
        .Select(tag => Named(Charset().Match(tag.Value).Groups["name"].Value))
        .Select(encoding => encoding is UnicodeEncoding ? Encoding.UTF8 : encoding).FirstOrDefault(encoding => encoding is not null);

    /// <summary>Browsers take several names for the larger Windows code page that pages with those names really use.</summary>
    private static Encoding? Named(string label) => label.ToLowerInvariant() switch
    {
        "" => null,
        "utf-8" or "utf8" => Encoding.UTF8,
        "utf-16" or "utf-16le" => Encoding.Unicode,
        "utf-16be" => Encoding.BigEndianUnicode,
        "iso-8859-1" or "iso8859-1" or "iso_8859-1" or "latin1" or "l1" or "ascii" or "us-ascii" or "cp1252" => CodePage(1252),
        "iso-8859-9" or "latin5" => CodePage(1254),
        "iso-8859-11" or "tis-620" => CodePage(874),
        "euc-kr" or "windows-949" => CodePage(949),
        "gb2312" or "gbk" or "x-gbk" => CodePage(54936),
        "windows-31j" or "ms932" => CodePage(932),
        ['c', 'p', '1', '2', '5', var digit] => Named($"windows-125{digit}"),
        var name => CodePagesEncodingProvider.Instance.GetEncoding(name),
    };

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    [GeneratedRegex("""charset\s*=\s*["']?(?<name>[\w.:-]{1,40})""", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();

    [GeneratedRegex(@"<meta\s(?=[^<>]{0,300}http-equiv|(?:[^<>""']{0,300}\s)?charset)[^<>]{1,300}>", RegexOptions.IgnoreCase)]
    private static partial Regex MetaTag();
}
