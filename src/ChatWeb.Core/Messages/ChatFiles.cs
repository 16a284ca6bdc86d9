using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>Where a file is: the message, and its place among that one's files.</summary>
internal sealed record FilePosition(MessageId MessageId, int Position);

internal sealed record SharedFile(MessageId MessageId, int Position, Stamp Created, string SenderName, StoredFile File);

/// <summary>A chat's files in the order in which they were sent. The caller has checked membership.</summary>
internal sealed class ChatFiles(Database database)
{
    /// <summary>Newest first.</summary>
    public async Task<PagedList<SharedFile>> In(ChatId chat, int page)
    {
        var total = await database.Find<int>("select count(*)::int from files where chat_id = @chat", new { chat });
        page = PagedList.ClampPage(total, page);
        return new(await database.List<SharedFile>("""
            select message_id, position, f.created, p.name as sender_name, to_json(f) as file
            from files f join messages m on m.id = message_id join people p on p.id = sender_id
            where f.chat_id = @chat order by f.created desc, position limit @PageSize offset (@page - 1) * @PageSize
            """, new { chat, page, PagedList.PageSize }), "", page, total);
    }

    /// <summary>The chat's pictures just before and just after one of a message's files.</summary>
    public async Task<(FilePosition? Previous, FilePosition? Next)> PicturesAround(Message message, int position)
    {
        Task<FilePosition?> Nearest(string side, string order) => database.Find<FilePosition>($"""
            select message_id, position from files
            where chat_id = @ChatId and (created, position) {side} (@Created, @position) and image_type is not null
            order by created {order}, position {order} limit 1
            """, new { message.ChatId, message.Created, position });

        return (await Nearest("<", "desc"), await Nearest(">", "asc"));
    }
}
