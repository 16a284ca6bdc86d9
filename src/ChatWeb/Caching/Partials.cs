using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Storage;
using ChatWeb.Web;

namespace ChatWeb.Caching;

/// <summary>The three cached partials: what each one's key is, and how it is rendered.</summary>
internal sealed class Partials(PartialCache cache, Recall recall, Timeline timeline, ListRows rows, Views views)
{
    public ValueTask<Served> Messages(Installation installation, Chat chat) => cache.Get(
        installation,
        new(new(PartialKind.Messages, chat.Id.Value), installation.Epoch, chat.Head.Value),
        async () => await views.Render("_Window", await timeline.Latest(chat)));

    /// <summary>A new message cannot land before the head, so only a revision changes an older page.</summary>
    public ValueTask<Served> History(Installation installation, Chat chat, Stamp before) => before > chat.Head
        ? Messages(installation, chat)
        : cache.Get(
            installation,
            new(new(PartialKind.History, chat.Id.Value, before), installation.Epoch, chat.Revised.Value),
            async () => await views.Render("_Window", await timeline.Before(chat, before)));

    /// <summary>Heads only rise, so for one revision of the person their sum changes whenever any of them does.</summary>
    public async ValueTask<Served> Inbox(Visit visit)
    {
        var (chats, heads) = (await recall.Chats(visit.Viewer.Memberships.Keys), 0L);
        foreach (var chat in chats)
            heads = unchecked(heads + chat.Head.Value);

        var person = visit.Person;
        return await cache.Get(
            visit.Installation,
            new(new(PartialKind.Inbox, person.Id.Value), visit.Installation.Epoch, heads, person.Revision),
            async () =>
                await views.Render("_Inbox", await rows.Of(visit, chats, keepFor: cache.Ttl(visit.Installation, PartialKind.Inbox))));
    }
}
