using ChatWeb.Core.Data;

namespace ChatWeb.Core.Messages;

internal static class FilesPart
{
    public static MessagePart Definition { get; } = new(
        "Files",
        new("files", CopiedTo.BackupAndExport)
        {
            OnMessageDeleted = RowRule.Run(messages => $"""
                with gone as (delete from files where message_id in ({messages}) returning key)
                insert into discarded_files select key from gone
                """),
            OnChatsMerged = RowRule.FollowMessage,
        },
        "select json_agg(f order by position) from files f where f.message_id = m.id")
    {
        Export = (message, _) => new
        {
            files = message.Files.Select(file => new { id = file.Key, name = file.Name, title = file.Title, size = file.Size }),
        },
    };
}
