using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace ChatWeb.Core.Search;

/// <summary>A sentence's value that is typed the same in every language, such as has:file. A page shows it as code.</summary>
internal sealed record SearchSyntax(string Text) : IHtmlContent
{
    public static SearchSyntax[] Each(params string[] texts) => Array.ConvertAll(texts, text => new SearchSyntax(text));

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write($"<code>{encoder.Encode(Text)}</code>");

    public override string ToString() => Text;
}
