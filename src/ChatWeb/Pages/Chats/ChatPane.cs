using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats;

/// <param name="Window">Null leaves a hole, for cached messages.</param>
internal sealed record ChatPane(Chat Chat, ChatHeading Heading, Window? Window, MessageId? Thread = null)
{
    public bool IsClosed => Chat.Archived || (Chat.IsReadOnly && !Heading.MayManage);

    /// <summary>Details belong beside the chat, so from a thread they bring the chat along.</summary>
    public string DetailsBoost => Thread is null ? Boost.ToPanel : Boost.ToPane;
}
