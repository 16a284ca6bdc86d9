using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats;

/// <summary>The frame that tells a page without script of new messages. Until there are any, its policy answers.</summary>
[OutputCached<ArrivalsPolicy>]
[AllowNonMemberReads]
internal sealed class ArrivalsModel : SitePage
{
    public MessageId? Thread { get; private set; }

    public void OnGet() => Thread = RequestExtensions.MessageId(Request.Query["thread"], "thread");
}
