using ChatWeb.Access;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Text;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>Shows a draft as it would look once sent. It stores nothing.</summary>
[BackgroundRequest]
internal sealed class DraftPreviewModel(TextRenderer renderer) : SitePage
{
    public string Typed { get; private set; } = "";

    public string TextHtml { get; private set; } = "";

    /// <summary>The id of the box whose text it follows.</summary>
    public string Box => Request.Query["box"] == "thread-box" ? "thread-box" : "box";

    public async Task OnPost()
    {
        Typed = UserInput.Message(Request.Field("content"), mayBeEmpty: true);
        TextHtml = await renderer.Html(new(Typed, TextFormat.Composer), Current.Chat, Me);
    }
}
