using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Messages;

internal sealed record Webhook(long Id, ChatId ChatId, PersonId BotId, string Name, string CreatorName, DateTime CreatedAt);

/// <summary>Secret URLs that post to one chat. Each has a bot of its own as its author.</summary>
internal sealed class Webhooks(Database database)
{
    private const string Select = """
        select w.id, w.chat_id, w.bot_id, bot.name, creator.name as creator_name, w.created_at
        from webhooks w join people bot on bot.id = w.bot_id join people creator on creator.id = w.created_by
        """;

    public async Task<string> Create(Person member, ChatId chat, string? name)
    {
        var (secret, username) = (Secret.New(), $"webhook-{Guid.NewGuid():N}");
        name = TypedText.Name(name, "A webhook's name");
        await ChatClock.Change(database, chat, member.Id, (transaction, _) => transaction.Run("""
            with bot as (insert into people (username, name, is_bot) values (@username, @name, true) returning id)
            insert into webhooks (hash, chat_id, bot_id, created_by) select @hash, @chat, id, @creator from bot
            """, new { username, name, hash = Secret.Hash(secret), chat, creator = member.Id }));
        return secret;
    }

    public Task Revoke(Person member, ChatId chat, long id) =>
        ChatClock.Change(database, chat, member.Id, (transaction, _) =>
            transaction.Run("delete from webhooks where id = @id and chat_id = @chat", new { id, chat }));

    public Task<List<Webhook>> In(ChatId chat) => database.List<Webhook>($"{Select} where w.chat_id = @chat order by w.id", new { chat });

    public Task<Webhook?> Find(string secret) =>
        database.Find<Webhook>($"{Select} where w.hash = @hash", new { hash = Secret.Hash(secret) });
}
