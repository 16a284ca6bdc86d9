using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Webhooks;

/// <param name="ChatName">Empty for a direct chat.</param>
/// <param name="IsOrphan">Whether its creator has lost the right to create it.</param>
/// <param name="IsKept">Whether a manager or an admin has chosen to keep it working anyway.</param>
internal sealed record Webhook(
    long Id, ChatId ChatId, string ChatName, PersonId BotId, string Name, PersonId CreatorId, string CreatorName, DateTime CreatedAt,
    bool IsOrphan, bool IsKept)
{
    public bool IsPaused => IsOrphan && !IsKept;
}

/// <summary>Secret URLs that post to one chat. Each has a bot of its own as its author.</summary>
internal sealed class IncomingWebhooks(Database database)
{
    private static readonly string IsOrphan = $"""
        (creator.is_deactivated or not exists (
            select from members me where me.chat_id = c.id and me.person_id = creator.id and {Managers.MayManageSql("c", "me")}))
        """;

    private static readonly string Select = $"""
        select w.id, w.chat_id, case c.kind when 'Direct' then '' else c.name end as chat_name, w.bot_id, bot.name,
            creator.id as creator_id, creator.name as creator_name, w.created_at, {IsOrphan} as is_orphan, w.is_kept
        from webhooks w join chats c on c.id = w.chat_id
            join people bot on bot.id = w.bot_id join people creator on creator.id = w.created_by
        """;

    public async Task<string> Create(Person manager, ChatId chat, string? name)
    {
        var (secret, username) = (Secret.New(), $"webhook-{Guid.NewGuid():N}");
        name = UserInput.Name(name, "A webhook's name");
        await Managers.Change(database, chat, manager.Id, async (transaction, clock) =>
        {
            var bot = await transaction.Find<PersonId>("""
                with bot as (insert into people (username, name, is_bot) values (@username, @name, true) returning id)
                insert into webhooks (hash, chat_id, bot_id, created_by) select @hash, @chat, id, @creator from bot returning bot_id
                """, new { username, name, hash = Secret.Hash(secret), chat, creator = manager.Id });
            await transaction.Audit(new(AuditAction.WebhookCreated, manager.Id, bot, chat));
            clock.MarkDetailsChanged();
        });
        return secret;
    }

    /// <summary>For a manager of its chat.</summary>
    /// <returns>Whether the webhook still exists.</returns>
    public async Task<bool> KeepOrRevoke(Person manager, ChatId chat, long id, bool keep)
    {
        await Managers.Change(database, chat, manager.Id, (transaction, clock) => KeepOrRevoke(transaction, clock, manager.Id, id, keep));
        return (await In(chat)).Exists(webhook => webhook.Id == id);
    }

    /// <summary>For an admin, who need not be in the webhook's chat.</summary>
    public async Task<bool> KeepOrRevokeAsAdmin(Person admin, PersonId creator, long id, bool keep)
    {
        await database.InTransaction(transaction => KeepOrRevokeByCreator(transaction, admin.Id, creator, keep, first: id, last: id));
        return (await MadeBy([creator])).Exists(webhook => webhook.Id == id);
    }

    /// <summary>Keeps or revokes the webhooks that a person has made, within a range of ids.</summary>
    public static async Task KeepOrRevokeByCreator(
        Transaction transaction, PersonId by, PersonId creator, bool keep, long first = 0, long last = long.MaxValue)
    {
        var made = await transaction.List<(long Id, long Chat)>(
            "select id, chat_id from webhooks where created_by = @creator and id between @first and @last order by chat_id",
            new { creator, first, last });
        foreach (var (id, chat) in made)
            await ChatClock.WithLock(transaction, new(chat), clock => KeepOrRevoke(transaction, clock, by, id, keep));
    }

    public Task<List<Webhook>> MadeBy(IEnumerable<PersonId> people) =>
        database.List<Webhook>($"{Select} where w.created_by = any(@people) order by w.id", new { people = people.Numbers() });

    public Task<List<Webhook>> Orphans() => database.List<Webhook>($"{Select} where {IsOrphan} order by w.is_kept, w.id");

    public Task<List<Webhook>> In(ChatId chat) => database.List<Webhook>($"{Select} where w.chat_id = @chat order by w.id", new { chat });

    public Task<Webhook?> Find(string secret) =>
        database.Find<Webhook>($"{Select} where w.hash = @hash", new { hash = Secret.Hash(secret) });

    private static async Task KeepOrRevoke(Transaction transaction, ChatClock clock, PersonId by, long id, bool keep)
    {
        var change = keep ? "update webhooks set is_kept = true where not is_kept and" : "delete from webhooks where";
        var values = new { id, chat = clock.Chat.Id };
        if (await transaction.Find<PersonId?>($"{change} id = @id and chat_id = @chat returning bot_id", values) is not { } bot)
            return;
        await transaction.Audit(new(keep ? AuditAction.WebhookKept : AuditAction.WebhookRevoked, by, bot, clock.Chat.Id));
        clock.MarkDetailsChanged();
    }
}
