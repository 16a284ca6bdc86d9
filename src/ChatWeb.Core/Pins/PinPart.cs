using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Pins;

/// <summary>A pin has no table of its own. It is the column messages.pinned.</summary>
internal static class PinPart
{
    public static MessagePart Definition { get; } = new(
        "Pin",
        new("messages", CopiedTo.BackupAndExport)
        {
            OnMessageDeleted = RowRule.Run(
                messages => $"update messages set pinned = null where id in ({messages}) and pinned is not null"),
        },
        "select m.pinned")
    {
        IsAboveText = true,
        Export = (message, ids) => new { pinned_to = new[] { ids.Chats[message.ChatId] } },
    };

    extension(Message message)
    {
        public bool IsPinned => message.Parts.Has(Definition);
    }
}
