using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Hosting;
using ChatWeb.Web;

namespace ChatWeb.Pages.Inbox;

/// <summary>One entry for each person. Heads only rise, so for one revision of the person their sum changes when any does.</summary>
internal sealed class InboxPolicy(PartialCache cache, AccessCache access, PageRenderer pages) : ICachePolicy
{
    public async ValueTask<bool> TryAnswer(HttpContext context)
    {
        await (await Get(Visit.Of(context))).Send(context);
        return true;
    }

    public async ValueTask<CacheAnswer> Get(Visit visit)
    {
        var heads = 0L;
        foreach (var chat in await access.Chats(visit.Viewer.Memberships.Keys))
            heads = unchecked(heads + chat.Head.Value);

        var slot = new Slot(PartialKind.Inbox, visit.Person.Id.Value);
        var key = new PartialKey(slot, visit.Installation.Epoch, heads, visit.Person.Revision);
        return await cache.Get(visit.Installation, key, () => pages.Render<InboxModel>(request => request.HttpContext.Features.Set(visit)));
    }
}
