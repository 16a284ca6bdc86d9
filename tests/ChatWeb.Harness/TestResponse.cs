using System.Net;
using System.Text.Json;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace ChatWeb.Harness;

internal sealed record TestResponse(HttpResponseMessage Http, string Text)
{
    public int Status => (int)Http.StatusCode;

    public IDocument Html => field ??= new HtmlParser().ParseDocument(Text);

    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Text);

    public string CacheStatus => Header("Cache-Status");

    /// <summary>The text of each message, in order.</summary>
    public string[] Messages => Texts("article[data-message-id] .text");

    /// <summary>Markup that came some other way, such as in an event.</summary>
    public static TestResponse Of(string html) => new(null, html);

    public string[] Texts(string selector) => [.. Html.QuerySelectorAll(selector).Select(element => element.TextContent.Trim())];

    public string Attribute(string selector, string name) => Html.QuerySelector(selector)?.GetAttribute(name);

    public string Header(string name) =>
        Http.Headers.NonValidated.TryGetValues(name, out var values)
            || Http.Content.Headers.NonValidated.TryGetValues(name, out values) ? values.ToString() : null;

    /// <summary>Asserts that a page reads like this, whatever markup the words have.</summary>
    public TestResponse Says(string words)
    {
        Assert.Contains(words, Is(200).Html.Body.TextContent);
        return this;
    }

    /// <summary>Asserts the status, and that the body holds some words.</summary>
    public TestResponse Is(int status, string words = "")
    {
        Assert.True(Status == status, $"Expected {status}, but {Http.RequestMessage.RequestUri} gave {Status}: {Text}");
        Assert.Contains(words, WebUtility.HtmlDecode(Text));
        return this;
    }
}
