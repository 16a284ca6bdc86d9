using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Access;

/// <summary>A person with their memberships, which are at least as new as the person's revision.</summary>
internal sealed record Viewer(Person Person, Dictionary<ChatId, Membership> Memberships)
{
    // The ids go into a URL.
    private const int MaxGuestChats = 300;

    /// <summary>For a guest, the stylesheet that disables links to chats that they are not in.</summary>
    public string? GuestStyles { get; } = Person.IsGuest
        ? $"guests/{string.Join('-', Memberships.Keys.Numbers().Append(0).OrderDescending().Take(MaxGuestChats))}.css"
        : null;
}

/// <summary>
/// Caches sign-ins, memberships and chat heads, so a warm request makes no query. Events invalidate entries immediately, and without
/// events they expire within a second.
/// </summary>
internal sealed class AccessCache
{
    private readonly ShortLivedCache<bool, Installation> installation;
    private readonly ShortLivedCache<string, Credential> credentials;
    private readonly ShortLivedCache<PersonId, Viewer> viewers;
    private readonly ShortLivedCache<ChatId, Chat> chats;

    // Touched only by the viewers' loader, which runs one batch at a time.
    private readonly Dictionary<PersonId, Viewer> lastLoaded = [];
    private long revocations = -1;

    public AccessCache(
        Database database, Credentials credentialRows, People people, Members members, ChatDirectory directory,
        EventBus bus, TimeProvider time)
    {
        installation = new(time, async _ => new() { [true] = Track(await Core.Data.Installation.Read(database)) });
        credentials = new(time, async hashes => (await credentialRows.Valid(hashes)).ToDictionary(each => each.Hash));
        viewers = new(time, ids => LoadViewers(ids, people, members));
        chats = new(time, async ids => (await directory.Get(ids)).ToDictionary(chat => chat.Id));
        bus.Received += Forget;
    }

    /// <summary>As last read, so that even a page about an outage can show it.</summary>
    public string SiteName { get; private set; } = Core.Data.Installation.DefaultName;

    /// <inheritdoc cref="SiteName"/>
    public Language SiteLanguage { get; private set; } = Languages.English;

    public async ValueTask<Installation> Installation() => (await installation.Get(true))!;

    public async ValueTask<Viewer?> FindViewer(string hash, CredentialKind kind) =>
        await credentials.Get(hash) is { } credential && credential.Kind == kind
        && await viewers.Get(credential.PersonId) is { Person.IsDeactivated: false } viewer
            ? viewer
            : null;

    public async ValueTask<bool> NeedsRenewal(string signIn) => await credentials.Get(signIn) is { NeedsRenewal: true };

    /// <summary>For anonymous routes, where <see cref="AccessMiddleware"/> does not authenticate.</summary>
    public async ValueTask<Viewer?> SignedIn(HttpContext context) =>
        Cookies.SignIn(context) is { } secret ? await FindViewer(Secret.Hash(secret), CredentialKind.SignIn) : null;

    /// <param name="atLeast">A head that the client has already seen, perhaps on another node.</param>
    public async ValueTask<Chat> Chat(ChatId id, Stamp atLeast = default)
    {
        var chat = await chats.Get(id);
        if (chat?.Head < atLeast)
        {
            chats.Forget(id);
            chat = await chats.Get(id);
        }
        return chat ?? throw Refusal.NoSuchChat();
    }

    /// <summary>The route's chat, at least as new as the cursor that the browser says it holds.</summary>
    public async ValueTask<Chat> Chat(HttpRequest request)
    {
        var atLeast = request.Headers["ChatWeb-Cursor"] is [var cursor] ? Stamp.Parse(cursor, "ChatWeb-Cursor") : default;
        var chat = await Chat(AccessMiddleware.ChatIdOf(request.RouteValues["chatId"] as string), atLeast);
        // The cached latest page may name a cursor from before an expiry.
        return atLeast > chat.LatestPageVersion ? chat with { HeadBeforeExpiry = chat.Head } : chat;
    }

    /// <summary>Starts all lookups before awaiting any, so the cache misses share one query.</summary>
    public async ValueTask<List<Chat>> Chats(IReadOnlyCollection<ChatId> ids)
    {
        var found = new List<Chat>(ids.Count);
        List<Task<Chat?>>? loading = null;
        foreach (var id in ids)
        {
            var chat = chats.Get(id);
            if (!chat.IsCompletedSuccessfully)
                (loading ??= []).Add(chat.AsTask());
            else if (chat.Result is { } remembered)
                found.Add(remembered);
        }
        if (loading is not null)
            found.AddRange((await Task.WhenAll(loading)).OfType<Chat>());
        return found;
    }

    public async ValueTask<Viewer> RequireMember(Viewer viewer, ChatId chat)
    {
        if (!viewer.Memberships.ContainsKey(chat))
            viewer = await Reload(viewer);
        return viewer.Memberships.ContainsKey(chat) ? viewer : throw Refusal.NoSuchChat();
    }

    public async ValueTask<Viewer> RequireReadAccess(Viewer viewer, ChatId chat) =>
        await MayRead(viewer, chat) ? viewer : await RequireMember(viewer, chat);

    public async ValueTask<bool> MayRead(Viewer viewer, ChatId chat) =>
        viewer.Memberships.ContainsKey(chat) || (!viewer.Person.IsGuest && await chats.Get(chat) is { Kind: ChatKind.Open });

    public async ValueTask<Viewer> Reload(Viewer viewer, bool withChats = false)
    {
        viewers.Forget(viewer.Person.Id);
        viewer = await viewers.Get(viewer.Person.Id) ?? throw Refusal.SignedOut("This account no longer exists.");
        foreach (var chat in viewer.Memberships.Keys.Where(_ => withChats))
            chats.Forget(chat);
        return viewer;
    }

    private void Forget(DomainEvent @event)
    {
        if (@event is ChatChanged changed)
            chats.Forget(changed.Chat);
        else if (@event is PersonChanged person)
            viewers.Forget(person.Person);
        else if (@event is InstallationChanged)
            installation.ForgetAll();
    }

    /// <summary>Clears the caches when the revocation count changes, so nobody gets the new count with old permissions.</summary>
    private Installation Track(Installation loaded)
    {
        (SiteName, SiteLanguage) = (loaded.Name, Languages.OrEnglish(loaded.Language));
        if (Interlocked.Exchange(ref revocations, loaded.Revocations) != loaded.Revocations)
        {
            credentials.ForgetAll();
            viewers.ForgetAll();
            chats.ForgetAll();
        }
        return loaded;
    }

    private async Task<Dictionary<PersonId, Viewer>> LoadViewers(PersonId[] ids, People people, Members members)
    {
        var loaded = await people.Get(ids);
        var revised = loaded.FindAll(person => lastLoaded.GetValueOrDefault(person.Id)?.Person != person);
        if (revised.Count > 0)
        {
            var memberships = (await members.Of(revised.Select(person => person.Id))).ToLookup(membership => membership.PersonId);
            foreach (var person in revised)
                lastLoaded[person.Id] = new(person, memberships[person.Id].ToDictionary(membership => membership.ChatId));
        }
        return loaded.ToDictionary(person => person.Id, person => lastLoaded[person.Id]);
    }
}
