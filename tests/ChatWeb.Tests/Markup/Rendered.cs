using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace ChatWeb.Tests.Markup;

/// <summary>A text as a page holds it, in a chat whose members are ada (Ada L.) and bo_ (Bo).</summary>
internal sealed class Rendered(string content, TextFormat format = TextFormat.Composer)
{
    private static readonly NamedPerson[] Members = [new(new(1), "ada", "Ada L."), new(new(2), "bo_", "Bo")];

    private readonly MessageText text = new(content, format);

    public TestResponse Page =>
        field ??= TestResponse.Of(text.Html(Members.Where(each => text.Usernames.Contains(each.Username))).TrimEnd('\n'));

    public IEnumerable<IElement> Elements => Page.Html.Body.QuerySelectorAll("*");

    /// <summary>The markup, without attributes and the colours of code.</summary>
    public string Outline => Regex.Replace(Page.Text, @"</?span[^>]*>|(?<=<\w+) [^>]*", "");

    public string[] Links => [.. Page.Html.Links.Select(link => link.GetAttribute("href"))];

    /// <summary>What a reader sees, with the numbers of lists.</summary>
    public string Shown => Read(Page.Html.Body);

    private static string Read(INode node) => node switch
    {
        IText literal => literal.Data,
        IHtmlListItemElement { Parent: IHtmlOrderedListElement list } item => $"{list.Start + list.Children.Index(item)}. {Inside(node)}",
        _ => Inside(node),
    };

    private static string Inside(INode node) => string.Concat(node.ChildNodes.Select(Read));
}
