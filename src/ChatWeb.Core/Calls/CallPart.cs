using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Calls;

internal static class CallPart
{
    public static MessagePart Definition { get; } = new(
        "Call",
        new("calls", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") },
        "select url from calls where message_id = m.id")
    {
        IsAboveText = true,
    };

    extension(Message message)
    {
        public string? CallUrl => message.Parts.Get<string>(Definition);
    }
}
