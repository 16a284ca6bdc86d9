using ChatWeb.Core.Chats;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Pages.Chats;

/// <summary>A chat in the pane, or one of its threads in the panel.</summary>
/// <param name="Window">Null leaves a placeholder for cached messages.</param>
internal sealed record ChatPane(Chat Chat, ChatHeading Heading, MessageWindow? Window, ThreadMark? Mark = null)
{
    /// <summary>The reader's row of the chat list, in a page that may be read without script and is not cached.</summary>
    public ChatRow? Row { get; init; }

    /// <summary>Whether the messages have a "New messages" line for a browser without script to scroll to.</summary>
    public bool StartsAtUnread { get => field || Window?.FirstUnread is not null; init; }

    public MessageId? Thread => Window?.Thread;

    public bool IsClosed => !Heading.IsMember || Chat.Archived || Chat.IsBlocked || (Chat.IsReadOnly && !Heading.MayManage);

    /// <summary>A chat and its thread are in one page, so each needs ids of its own.</summary>
    public string Id(string name) => Thread is null ? name : $"thread-{name}";
}
