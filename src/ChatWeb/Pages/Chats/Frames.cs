using ChatWeb.Caching;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Pages.Shared;
using ChatWeb.Web;

namespace ChatWeb.Pages.Chats;

/// <summary>
/// The markup around the cached partials: a chat's heading and composer, and for a full page the layout. It is kept in
/// memory as the fragments between the partials' places, so a warm page is only joined and never rendered.
/// </summary>
internal sealed class Frames(MemoryTier memory, PartialCache cache, ChatDirectory directory, Views views)
{
    public const string InboxPlace = "<!--inbox-->";
    public const string MessagesPlace = "<!--messages-->";

    public async ValueTask<Fragment[]> Get(Visit visit, Chat chat, bool paneOnly)
    {
        var person = visit.Person;
        var key = new Key(person.Id, chat.Id, paneOnly);
        var version = new Version(visit.Installation.Epoch, chat.Described, person.Name, person.IsAdmin);
        if (memory.Get<Kept>(key) is { } kept && kept.Version == version)
            return kept.Fragments;

        var fragments = await Render(visit, chat, paneOnly);
        memory.Set(
            key,
            new Kept(version, fragments),
            fragments.Sum(each => each.Deflated.Length),
            cache.Ttl(visit.Installation, PartialKind.History));
        return fragments;
    }

    public async Task<Fragment[]> Render(Visit visit, Chat chat, bool paneOnly, MessageId? thread = null)
    {
        var frame = new ChatFrame(chat, await directory.Heading(visit.Person.Id, chat.Id), paneOnly, thread);
        return Array.ConvertAll(
            (await views.Render("_Chat", frame, visit)).Split([InboxPlace, MessagesPlace], StringSplitOptions.None), Fragment.Of);
    }

    private readonly record struct Key(PersonId Person, ChatId Chat, bool PaneOnly);

    private readonly record struct Version(long Epoch, Stamp Described, string Name, bool IsAdmin);

    private sealed record Kept(Version Version, Fragment[] Fragments);
}
