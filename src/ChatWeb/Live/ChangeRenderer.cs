using ChatWeb.Core.Chats;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Rendering;

namespace ChatWeb.Live;

/// <summary>The rendered changes of a chat after one stamp.</summary>
internal sealed class RenderedChanges(string html, Stamp cursor)
{
    private readonly Lazy<byte[]> serverEvent = new(() => SseEvent.Swap(html, cursor));
    private readonly Lazy<DeflatedFragment> fragment = new(() => DeflatedFragment.Of(html));

    public Stamp Cursor => cursor;

    public byte[] Event => serverEvent.Value;

    public DeflatedFragment Fragment => fragment.Value;
}

/// <summary>Loads and renders each change once for each language, however many streams and polls ask for it.</summary>
internal sealed class ChangeRenderer(PageTimeline pageTimeline, PartialRenderer partials) : IDisposable
{
    // Keeps database connections free when thousands reconnect with different cursors.
    private const int MaxConcurrentReads = 8;

    private readonly SingleFlight<(ChatId Chat, Stamp After, Stamp Version, Language Language), RenderedChanges> pages =
        new(linger: TimeSpan.FromSeconds(1));

    private readonly SemaphoreSlim reads = new(MaxConcurrentReads);

    /// <summary>The changes up to the chat's head, or as many as fit a page.</summary>
    public Task<RenderedChanges> ToHead(Chat chat, Stamp after, Language language) => Get(chat, after, chat.Head, language);

    /// <summary>
    /// A page of changes that may end before the head. A stream asks again immediately, so slower streams reuse the pages rendered for
    /// faster ones, unless an edit has outdated them.
    /// </summary>
    public Task<RenderedChanges> Next(Chat chat, Stamp after, Language language) =>
        Get(chat, after, after > chat.Head ? chat.Head : chat.Revised, language);

    public void Dispose() => reads.Dispose();

    private Task<RenderedChanges> Get(Chat chat, Stamp after, Stamp version, Language language) =>
        pages.Join((chat.Id, after, version, language), () => Render(chat, after, language));

    private async Task<RenderedChanges> Render(Chat chat, Stamp after, Language language)
    {
        await reads.WaitAsync();
        try
        {
            var changes = await pageTimeline.After(chat, after);
            return new(await partials.Render("/Pages/Chats/Messages/_Changes.cshtml", changes, language), changes.Cursor);
        }
        finally
        {
            reads.Release();
        }
    }
}
