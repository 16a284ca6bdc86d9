using System.Text.RegularExpressions;
using AngleSharp.Dom;
using ChatWeb.Core.Localization;

namespace ChatWeb.Harness.Localization;

/// <summary>Finds what the pseudo-language has not bracketed, apart from what people have written.</summary>
internal sealed class StrayWords(HashSet<string> allowed)
{
    private const string Written = """
        select concat_ws(' ',
            (select string_agg(concat_ws(' ', name, username, email, imported_email, time_zone), ' ') from people),
            (select string_agg(concat_ws(' ', title, status), ' ') from profiles),
            (select string_agg(concat_ws(' ', name, topic), ' ') from chats),
            (select string_agg(content, ' ') from messages), (select string_agg(content, ' ') from scheduled),
            (select string_agg(name, ' ') from files), (select string_agg(name, ' ') from teams),
            (select string_agg(name, ' ') from chat_sections), (select string_agg(name, ' ') from custom_emoji),
            (select string_agg(concat_ws(' ', title, description, site), ' ') from previews),
            (select string_agg(concat_ws(' ', args->>'name', args->>'language'), ' ') from audit), (select string_agg(reason, ' ') from reports),
            (select name from site_settings))
        """;

    private const string NotProse = "script, style, code, kbd, pre, textarea, datalist, [translate=no]";

    private static readonly string[] ReadAttributes =
        ["aria-label", "title", "placeholder", "alt", "hx-confirm", "data-label", "data-empty", "data-draft", "data-online", "data-favourite"];

    /// <param name="typed">What the test has typed without storing it.</param>
    public static async Task<StrayWords> For(Node node, string typed = "")
    {
        var dates = Languages.Pseudo.Culture.DateTimeFormat;
        string[] all =
        [
            await node.Get<Database>().Find<string>(Written), typed, Core.Erasure.PersonEraser.Name, "ChatWeb PostgreSQL Redis UTC AM PM",
            .. dates.DayNames, .. dates.AbbreviatedDayNames,
            .. dates.MonthNames, .. dates.AbbreviatedMonthNames,
        ];
        return new([.. all.SelectMany(Words)]);
    }

    public IEnumerable<string> InHtml(string html)
    {
        // Templates are opened, since script shows them.
        var page = TestResponse.Of(Regex.Replace(html, @"<(/?)(template|noscript)\b", "<$1div")).Html;
        foreach (var element in page.QuerySelectorAll("textarea:not([translate=no])"))
            element.Replace(page.CreateTextNode($" {element.GetAttribute("placeholder")} {element.GetAttribute("aria-label")} "));
        foreach (var element in page.QuerySelectorAll(NotProse))
            element.Remove();
        return page.Descendants<IText>().Select(text => text.Data)
            .Concat(page.All.SelectMany(element => ReadAttributes.Select(element.GetAttribute)).OfType<string>())
            .SelectMany(InText).Distinct();
    }

    public IEnumerable<string> InText(string text)
    {
        // The names of emoji and of a form's fields. Then the brackets. Then URLs, addresses, files and a word that was cut short.
        var outside = new[] { @"(?<=:⟧?)[\w+-]+:|^'\w+", "⟦[^⟧]*(⟧|$)", @"\S*([/@]|\.png)\S*|\w+…" }
            .Aggregate(text, (rest, pattern) => Regex.Replace(rest, pattern, " "));
        return Words(outside).All(allowed.Contains) ? [] : [Regex.Replace(text, @"\s+", " ").Trim()];
    }

    private static IEnumerable<string> Words(string text) => Regex.Matches(text, @"\p{L}{2,}").Select(word => word.Value);
}
