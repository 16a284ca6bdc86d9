using System.Text;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;

namespace ChatWeb.Extractor;

/// <summary>Writes a .pot file. It names files but no lines, so that it changes only with the strings.</summary>
internal static class PoTemplate
{
    private const int MaxCodeLength = 60;
    private const int MaxFilesNamed = 3;

    private const string Header = """
        # Written by scripts/translations. docs/translating.md says how to translate it.
        msgid ""
        msgstr ""
        "Project-Id-Version: ChatWeb\n"
        "MIME-Version: 1.0\n"
        "Content-Type: text/plain; charset=UTF-8\n"
        "Content-Transfer-Encoding: 8bit\n"

        """;

    public static string Brief(string code) => UserInput.Shorten(code, MaxCodeLength);

    public static string Write(IEnumerable<FoundString> found)
    {
        var pot = new StringBuilder(Header);
        var inOrder = found.OrderBy(each => each.Path, StringComparer.Ordinal).ThenBy(each => each.Position);
        foreach (var uses in inOrder.GroupBy(each => (each.Context, each.Text)))
        {
            var first = uses.FirstOrDefault(each => each.Plural is not null) ?? uses.First();
            pot.Append('\n').AppendJoin("", first.Values.Select((code, index) => $"#. {{{index}}}: {Brief(code)}\n"));
            pot.AppendJoin("", uses.Select(each => $"#: {each.Path}\n").Distinct().Take(MaxFilesNamed));
            pot.Append(FormatFlag(first.Plural ?? first.Text));
            pot.Append(Line("msgctxt", first.Context)).Append(Line("msgid", first.Text)).Append(Line("msgid_plural", first.Plural));
            pot.Append(first.Plural is null ? Line("msgstr", "") : Line("msgstr[0]", "") + Line("msgstr[1]", ""));
        }
        return pot.ToString();
    }

    /// <summary>With this, msgfmt and translators' tools check the placeholders.</summary>
    private static string FormatFlag(string text) =>
        Template.Tokens(text).Any(token => token.Kind == TokenKind.Placeholder) ? "#, csharp-format\n" : "";

    private static string Line(string keyword, string? text) =>
        text is null ? "" : $"{keyword} \"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"\n";
}
