using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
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

    public async Task<string> Create(Person manager, ChatId chat, string? name)
    {
        var (secret, username) = (Secret.New(), $"webhook-{Guid.NewGuid():N}");
        name = TypedText.Name(name, "A webhook's name");
        await Managers.Change(database, chat, manager.Id, async (transaction, clock) =>
        {
            var bot = await transaction.Find<PersonId>("""
                with bot as (insert into people (username, name, is_bot) values (@username, @name, true) returning id)
                insert into webhooks (hash, chat_id, bot_id, created_by) select @hash, @chat, id, @creator from bot returning bot_id
                """, new { username, name, hash = Secret.Hash(secret), chat, creator = manager.Id });
            await transaction.Record(new(Deed.WebhookCreated, manager.Id, bot, chat));
            clock.Describe();
        });
        return secret;
    }

    public Task Revoke(Person manager, ChatId chat, long id) => Managers.Change(database, chat, manager.Id, async (transaction, clock) =>
    {
        const string Delete = "delete from webhooks where id = @id and chat_id = @chat returning bot_id";
        if (await transaction.Find<PersonId?>(Delete, new { id, chat }) is not { } bot)
            return;
        await transaction.Record(new(Deed.WebhookRevoked, manager.Id, bot, chat));
        clock.Describe();
    });

    public Task<List<Webhook>> In(ChatId chat) => database.List<Webhook>($"{Select} where w.chat_id = @chat order by w.id", new { chat });

    public Task<Webhook?> Find(string secret) =>
        database.Find<Webhook>($"{Select} where w.hash = @hash", new { hash = Secret.Hash(secret) });
}
