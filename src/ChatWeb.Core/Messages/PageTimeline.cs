using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>What a page shows of a chat: the <see cref="Timeline"/>'s messages, and the system messages between them.</summary>
internal sealed class PageTimeline(Database database, Timeline timeline)
{
    /// <summary>A window with more system messages is cut short.</summary>
    public const int MaxSystemMessages = 100;

    public async Task<MessageWindow> Before(Chat chat, Stamp before, MessageId? thread = null, int limit = Timeline.PageSize)
    {
        var window = await timeline.Before(chat, MessageFilter.ForPage(thread), before, limit);
        if (thread is not null)
            return window;
        var found = await SystemMessages(chat, window.HasOlder ? window.Messages[0].Created : default, before, "desc");
        return found.Count <= MaxSystemMessages
            ? window with { SystemMessages = found }
            : Cut(window, found, message => message.Created > found[^2].Created) with { HasOlder = true };
    }

    public async Task<MessageWindow> Since(Chat chat, Stamp since, MessageId? thread = null)
    {
        var window = await timeline.Since(chat, MessageFilter.ForPage(thread), since);
        if (thread is not null)
            return window;
        var found = await SystemMessages(chat, since, window.HasNewer ? window.Messages[^1].Created : Stamp.Last, "asc");
        return found.Count <= MaxSystemMessages
            ? window with { SystemMessages = found }
            : Cut(window, found, message => message.Created < found[^2].Created) with { HasNewer = true };
    }

    public async Task<MessageWindow> Around(Chat chat, Stamp stamp, MessageId? thread = null)
    {
        var (older, newer) = (await Before(chat, stamp, thread, Timeline.PageSize / 2), await Since(chat, new(stamp.Value - 1), thread));
        return new(chat, [.. older.Messages, .. newer.Messages], older.HasOlder, newer.HasNewer, thread)
        { SystemMessages = [.. older.SystemMessages, .. newer.SystemMessages] };
    }

    public async Task<ChangeSet> After(Chat chat, Stamp after)
    {
        if (await timeline.TryAfter(chat, after) is { } changes)
        {
            // Every system message moves the Described stamp, so most changes need no second query.
            var found = chat.Described > after ? await SystemMessages(chat, after, new(changes.Cursor.Value + 1), "asc") : [];
            if (found.Count <= MaxSystemMessages)
                return changes with { SystemMessages = found };
        }
        return ChangeSet.ResetTo(await Before(chat, Stamp.Last), after);
    }

    private static MessageWindow Cut(MessageWindow window, List<SystemMessage> found, Func<Message, bool> isInside) =>
        window with { Messages = [.. window.Messages.Where(isInside)], SystemMessages = found[..MaxSystemMessages] };

    private Task<List<SystemMessage>> SystemMessages(Chat chat, Stamp after, Stamp before, string direction) =>
        database.List<SystemMessage>($"""
            {SystemMessage.Select} where chat_id = @Id and created > @after and created < @before and created <= @Head
            order by created {direction} limit {MaxSystemMessages + 1}
            """, new { chat.Id, chat.Head, after, before });
}
