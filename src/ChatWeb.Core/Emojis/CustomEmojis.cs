using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Emojis;

internal sealed record CustomEmoji(string Name, PersonId? CreatedBy, string? CreatorName);

/// <summary>Custom emoji. Messages and reactions store only the name, so a new emoji also shows in old messages.</summary>
internal sealed class CustomEmojis(Database database)
{
    public const int MaxCount = 5000;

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

    public static Refusal TooMany() => Refusal.TooLarge(
        Phrase.Plural(MaxCount, "A site can have at most {0} custom emoji.", "A site can have at most {0} custom emoji."));

    public async Task Add(Person creator, string? input, byte[] bytes)
    {
        if (!creator.IsAdmin && await database.Find<bool>("select not members_add_emoji from site_settings"))
            throw Refusal.Forbidden("Only admins can add emoji on this site.");
        var emoji = await NewEmoji.Of(NewEmoji.ParseName(input), bytes);
        if (await AddAll(creator, [emoji]) == 0)
            throw Refusal.Conflict($"There is already an emoji named :{emoji.Name}:.");
    }

    /// <param name="creator">Null for an import.</param>
    /// <returns>How many were added. The names of the others were taken.</returns>
    public Task<int> AddAll(Person? creator, IReadOnlyList<NewEmoji> emojis) =>
        Change(AuditAction.EmojiAdded, creator?.Id, async transaction =>
        {
            var added = await transaction.List<string>("""
                insert into custom_emoji select *, @creator::bigint from unnest(@names, @pictures, @animations)
                on conflict do nothing returning name
                """, new
            {
                creator = creator?.Id.Value,
                names = emojis.Select(emoji => emoji.Name).ToArray(),
                pictures = emojis.Select(emoji => emoji.Picture).ToArray(),
                animations = emojis.Select(emoji => emoji.Animation).ToArray(),
            });
            return await transaction.Find<long>("select count(*) from custom_emoji") > MaxCount ? throw TooMany() : added;
        });

    public Task Remove(Person remover, string? input)
    {
        var name = UserInput.Repair(input ?? "");
        return Change(AuditAction.EmojiRemoved, remover.Id, async transaction =>
        {
            var removed = await transaction.List<string>(
                "delete from custom_emoji where name = @name and (@IsAdmin or created_by = @Id) returning name",
                new { name, remover.Id, remover.IsAdmin });
            return removed is [] && await Has(transaction, $":{name}:")
                ? throw Refusal.Forbidden("Only an admin, or whoever added an emoji, can remove it.")
                : removed;
        });
    }

    /// <summary>Raises the floor of each chat that uses a name. A second pass catches messages sent during the first.</summary>
    /// <param name="change">Gives the names that it changed.</param>
    private async Task<int> Change(AuditAction action, PersonId? actor, Func<Transaction, Task<List<string>>> change)
    {
        var (names, since, outdated) = (Array.Empty<string>(), default(Stamp), new List<ChatId>());
        await database.InTransaction(async transaction =>
        {
            if ((names = [.. await change(transaction)]) is [])
                return;
            await transaction.AuditAll([.. names.Select(name => new AuditEntry(action, actor, Args: new { name }))]);
            since = await transaction.Find<Stamp>("select clock_stamp() - @MaxSendMicroseconds", new { MaxSendMicroseconds });
            outdated = await InvalidateChats(transaction, names, default, []);
        });
        if (names is not [])
            await database.InTransaction(transaction => InvalidateChats(transaction, names, since, outdated));
        return names.Length;
    }

    // A name stands between two colons. CommonMark may have put a backslash before the marks in it.
    private static async Task<List<ChatId>> InvalidateChats(Transaction transaction, string[] names, Stamp since, List<ChatId> except)
    {
        var chats = await transaction.List<ChatId>("""
            select id from chats c where head > @since and id <> all(@except) and exists (
                select from messages m where chat_id = c.id and changed > @since and (
                    case when content like '%:%:%'
                        then (trim_array(string_to_array(lower(replace(content, '\', '')), ':'), 1))[2:] && @names end
                    or id in (select message_id from reactions where emoji = any(@written))))
            """, new { names, written = Array.ConvertAll(names, name => $":{name}:"), since, except = except.Numbers() });
        await ChatClock.WithLocks(transaction, chats, clock => clock.RaiseFloor());
        return chats;
    }
}
