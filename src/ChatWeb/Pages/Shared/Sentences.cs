using ChatWeb.Core.Localization;
using Microsoft.AspNetCore.Html;
using Microsoft.Extensions.Localization;

namespace ChatWeb.Pages.Shared;

/// <summary>Sentences that hold markup. A translation is text: it can move the tags that the English has, and add none.</summary>
internal static class Sentences
{
    private static readonly string[] PlainTags = ["b", "code", "i", "kbd", "small"];

    /// <summary>Puts each value that is a string in a <c>bdi</c>.</summary>
    /// <param name="wrappers">
    /// A Razor template for each tag other than b, code, i, kbd and small, in the English order. Its <c>item</c> is the tag's content.
    /// </param>
    public static IHtmlContent Html(this IStringLocalizer _, Phrase phrase, params Func<IHtmlContent, IHtmlContent>[] wrappers) =>
        Write(phrase, wrappers);

    private static HtmlContentBuilder Write(Phrase phrase, Func<IHtmlContent, IHtmlContent>[] wrappers)
    {
        var english = phrase.TemplateIn(Languages.English);
        var tags = Template.Tokens(english).Where(each => each.Kind == TokenKind.StartTag).Select(each => each.Name).Distinct().ToList();
        var wrapped = tags.Except(PlainTags).ToList();
        var template = phrase.TemplateIn(Language.Current) is var translated && IsBalanced(translated, tags) ? translated : english;

        var open = new Stack<HtmlContentBuilder>([new()]);
        foreach (var (token, value) in phrase.Parts(template, Language.Current))
        {
            var html = open.Peek();
            if (value is not null)
                html.AppendHtml(Value(value));
            else if (token.Kind is TokenKind.Text or TokenKind.Placeholder || !tags.Contains(token.Name))
                html.Append(token.Text);
            else if (token.Kind == TokenKind.StartTag)
                open.Push(new());
            else if (open.Pop() is var content && wrapped.IndexOf(token.Name) is >= 0 and var index)
                open.Peek().AppendHtml(wrappers[index](content));
            else
                open.Peek().AppendHtml($"<{token.Name}>").AppendHtml(content).AppendHtml(token.Text);
        }
        return open.Pop();
    }

    private static IHtmlContent Value(object value) => value switch
    {
        Phrase inner => Write(inner, []),
        IHtmlContent html => html,
        _ => new HtmlContentBuilder().AppendFormat("<bdi>{0}</bdi>", value),
    };

    private static bool IsBalanced(string template, List<string> tags)
    {
        var open = new Stack<string>();
        foreach (var token in Template.Tokens(template).Where(token => tags.Contains(token.Name)))
        {
            if (token.Kind == TokenKind.StartTag)
                open.Push(token.Name);
            else if (token.Kind == TokenKind.EndTag && (!open.TryPop(out var name) || name != token.Name))
                return false;
        }
        return open.Count == 0;
    }
}
