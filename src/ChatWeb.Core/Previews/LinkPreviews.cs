using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Previews;

/// <summary>The previews of a message's links. One that is removed or has failed keeps its row, so that it is not tried again.</summary>
internal sealed class LinkPreviews(Database database, MessageSql messageSql, MessageEditor messageEditor)
{
    private const int MaxPerMessage = 3;
    private const int MaxUrlLength = 2000;

    public async Task<IEnumerable<string>> Untried(Message message) => (await Installation.Read(database)).ShowsPreviews
        ? message.ReadText().Urls.Where(url => url.Length <= MaxUrlLength).Take(MaxPerMessage)
            .Except(await database.List<string>("select address from previews where message_id = @Id", new { message.Id }))
        : [];

    /// <summary>It stores nothing if the link has been edited away meanwhile.</summary>
    public Task Store(Message asked, string url, PageSummary? page) => database.InTransaction(transaction =>
        ChatClock.WithLock(transaction, asked.ChatId, async clock =>
        {
            var message = await transaction.Find<Message>(messageSql.One, new { chat = asked.ChatId, id = asked.Id });
            if (message?.ReadText().Urls.Contains(url) != true)
                return;
            var added = await transaction.Run("""
                insert into previews select @Id, coalesce(max(position) + 1, 0), @url, @Title, @Description, @Site, @Picture
                from previews where message_id = @Id having bool_or(address = @url) is not true
                """, new { message.Id, url, page?.Title, page?.Description, page?.Site, page?.Picture });
            if (added > 0 && page is not null)
                await clock.Restamp(transaction, [message.Id], ChangeScope.Decorations);
        }));

    public Task Remove(Person writer, ChatId chat, MessageId id, int position) =>
        messageEditor.Change(writer, chat, id, async (transaction, clock, message) =>
        {
            if (message.SenderId != writer.Id)
                throw Refusal.Forbidden("Only its writer can remove a message's preview.");
            await transaction.Run(
                "update previews set title = null, description = null, picture = null where message_id = @id and position = @position",
                new { id, position });
            await clock.Restamp(transaction, [id], ChangeScope.RemovedText);
        });

    public Task<byte[]?> Picture(ChatId chat, MessageId id, int position) => database.Find<byte[]>(
        "select picture from previews join messages m on m.id = message_id where m.id = @id and chat_id = @chat and position = @position",
        new { chat, id, position });
}
