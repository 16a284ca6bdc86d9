using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Chats;
using ChatWeb.Hosting;
using ChatWeb.Rendering;

namespace ChatWeb.Pages.Inbox;

/// <summary>
/// One entry for each person and language. Heads only rise, so for one revision of the person their sum changes when any does.
/// </summary>
internal sealed class InboxPolicy(PartialCache cache, AccessCache access, PageRenderer pages) : ICachePolicy
{
    public async ValueTask<bool> TryRespond(HttpContext context)
    {
        await (await Get(RequestContext.Of(context))).Send(context);
        return true;
    }

    public static long SumOfHeads(List<Chat> chats)
    {
        var heads = 0L;
        foreach (var chat in chats)
            heads = unchecked(heads + chat.Head.Value);
        return heads;
    }

    public async ValueTask<CacheResult> Get(RequestContext current)
    {
        var heads = SumOfHeads(await access.Chats(current.Viewer.Memberships.Keys));
        var slot = new CacheSlot(PartialKind.Inbox, current.Person.Id.Value, Language: current.Language);
        var key = new PartialKey(slot, current.Installation.Epoch, heads, current.Person.Revision);
        return await cache.Get(
            current.Installation, key,
            () => pages.Render<InboxModel>(current.Language, request => request.HttpContext.Features.Set(current)));
    }
}
