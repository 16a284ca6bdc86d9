using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Bots;

/// <summary>
/// Remembers which end of a bot's message came from its attachments. It counts lines, since erasing someone changes the length of a text.
/// </summary>
internal sealed class BotAttachments(Database database)
{
    public static PartWriter Writer(string attachments) => (transaction, message) => transaction.Run("""
        delete from bot_attachments where message_id = @message;
        insert into bot_attachments select @message, @lines where @lines > 0
        """, new { message, lines = attachments == "" ? 0 : attachments.Count('\n') + 1 });

    public async Task<(string Body, string Attachments)> Split(Message message)
    {
        var count = await database.Find<int>("select lines from bot_attachments where message_id = @Id", new { message.Id });
        var lines = message.Content.Split('\n');
        return (string.Join('\n', lines.SkipLast(count)).TrimEnd(), string.Join('\n', lines.TakeLast(count)));
    }
}
