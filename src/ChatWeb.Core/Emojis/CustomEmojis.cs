using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Emojis;

internal sealed record CustomEmoji(string Name, PersonId? CreatedBy, string? CreatorName);

/// <summary>Custom emoji. Messages and reactions store only the name, so a new emoji also shows in old messages.</summary>
internal sealed class CustomEmojis(Database database)
{
    public const int MaxCount = 5000;

    private const int Side = 96;
    private const long MaxSendMicroseconds = TimeSpan.MicrosecondsPerMinute;

    public Task<List<CustomEmoji>> All() => database.List<CustomEmoji>(
        "select e.name, created_by, p.name as creator_name from custom_emoji e left join people p on p.id = created_by order by e.name");

    /// <summary>The names of those that a text may use.</summary>
    public async Task<List<string>> In(MessageText text) => !text.MayHaveCustomEmoji ? [] : await database.List<string>(
        "select name from custom_emoji where name = any(@words)", new { words = text.Content.ToLowerInvariant().Split(':') });

    public Task<byte[]?> Picture(string name, bool isStill) => database.Find<byte[]>(
        "select case when @isStill then picture else coalesce(animation, picture) end from custom_emoji where name = @name",
        new { name = UserInput.Repair(name), isStill });

    public static Task<bool> Has(Transaction transaction, string? emoji) => transaction.Find<bool>(
        "select true from custom_emoji where name = @name", new { name = Emoji.CustomName(emoji ?? "") ?? "" });

    /// <param name="creator">Null for an import.</param>
    public async Task Add(Person? creator, string? input, byte[] bytes)
    {
        if (creator is { IsAdmin: false } && await database.Find<bool>("select not members_add_emoji from site_settings"))
            throw Refusal.Forbidden("Only admins can add emoji on this site.");
        var name = UserInput.Storable(input, "An emoji's name").Trim().Trim(':').ToLowerInvariant();
        if (Emoji.CustomName($":{name}:") is null)
            throw Refusal.Invalid("An emoji's name takes up to 100 letters, digits, hyphens, underscores and plus signs, such as ship-it.");
        if (Emoji.Named(name) is { } glyph)
            throw Refusal.Conflict($":{name}: is already {glyph}. Choose another name.");

        var picture = (await SmallPicture.Within(bytes, Side) ?? throw SmallPicture.Unreadable()).Webp;
        var values = new { name, picture, animation = (await SmallPicture.Animated(bytes, Side))?.Webp, creator = creator?.Id.Value };
        await Change(AuditAction.EmojiAdded, creator?.Id, name, async transaction =>
        {
            if (await transaction.Find<long>("select count(*) from custom_emoji") >= MaxCount)
                throw Refusal.TooLarge($"A site can have at most {MaxCount:N0} custom emoji.");
            var added = await transaction.Run(
                "insert into custom_emoji values (@name, @picture, @animation, @creator) on conflict do nothing", values);
            if (added == 0)
                throw Refusal.Conflict($"There is already an emoji named :{name}:.");
            return true;
        });
    }

    public Task Remove(Person remover, string? input)
    {
        var name = UserInput.Repair(input ?? "");
        return Change(AuditAction.EmojiRemoved, remover.Id, name, async transaction =>
        {
            var removed = await transaction.Run(
                "delete from custom_emoji where name = @name and (@IsAdmin or created_by = @Id)",
                new { name, remover.Id, remover.IsAdmin });
            return removed == 0 && await Has(transaction, $":{name}:")
                ? throw Refusal.Forbidden("Only an admin, or whoever added an emoji, can remove it.")
                : removed > 0;
        });
    }

    /// <summary>Raises the floor of each chat that uses the name. A second pass catches messages sent during the first.</summary>
    private async Task Change(AuditAction action, PersonId? actor, string name, Func<Transaction, Task<bool>> change)
    {
        var (since, outdated) = (default(Stamp?), new List<ChatId>());
        await database.InTransaction(async transaction =>
        {
            if (!await change(transaction))
                return;
            await transaction.Audit(new(action, actor, Args: new { name }));
            since = await transaction.Find<Stamp>("select clock_stamp() - @MaxSendMicroseconds", new { MaxSendMicroseconds });
            outdated = await InvalidateChats(transaction, name, default, []);
        });
        if (since is { } start)
            await database.InTransaction(transaction => InvalidateChats(transaction, name, start, outdated));
    }

    // CommonMark may have put a backslash before the marks in a name.
    private static async Task<List<ChatId>> InvalidateChats(Transaction transaction, string name, Stamp since, List<ChatId> except)
    {
        var chats = await transaction.List<ChatId>("""
            select id from chats c where head > @since and id <> all(@except) and exists (
                select from messages m where chat_id = c.id and changed > @since and (
                    strpos(lower(replace(content, '\', '')), @written) > 0
                    or id in (select message_id from reactions where emoji = @written)))
            """, new { written = $":{name}:", since, except = except.Numbers() });
        await ChatClock.WithLocks(transaction, chats, clock => clock.RaiseFloor());
        return chats;
    }
}
