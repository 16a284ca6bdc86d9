using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Emojis;

internal sealed record CustomEmoji(string Name, PersonId? CreatedBy, string? CreatorName);

/// <summary>The team's own emoji. Messages and reactions hold only their names, so one that is added shows in old ones too.</summary>
internal sealed class CustomEmojis(Database database)
{
    public const int Most = 5000;

    private const int Side = 96;

    public Task<List<CustomEmoji>> All() => database.List<CustomEmoji>(
        "select e.name, created_by, p.name as creator_name from custom_emoji e left join people p on p.id = created_by order by e.name");

    public Task<byte[]?> Picture(string name, bool isStill) => database.Find<byte[]>(
        "select case when @isStill then picture else coalesce(animation, picture) end from custom_emoji where name = @name",
        new { name = TypedText.Repair(name), isStill });

    public static Task<bool> Has(Transaction transaction, string? emoji) => transaction.Find<bool>(
        "select true from custom_emoji where name = @name", new { name = Emoji.CustomName(TypedText.Repair(emoji ?? "")) ?? "" });

    /// <param name="creator">Null for an import.</param>
    public async Task Add(Person? creator, string? typed, byte[] bytes)
    {
        var name = TypedText.Storable(typed, "An emoji's name").Trim().Trim(':').ToLowerInvariant();
        if (Emoji.CustomName($":{name}:") is null)
            throw Refusal.Invalid("An emoji's name takes up to 100 letters, digits, hyphens, underscores and plus signs, such as ship-it.");
        if (Emoji.Named(name) is { } glyph)
            throw Refusal.Conflict($":{name}: is already {glyph}. Choose another name.");

        var picture = (await SmallPicture.Within(bytes, Side) ?? throw SmallPicture.Unreadable()).Webp;
        var values = new { name, picture, animation = (await SmallPicture.Animated(bytes, Side))?.Webp, creator = creator?.Id.Value };
        await database.Change(async transaction =>
        {
            if (await transaction.Find<long>("select count(*) from custom_emoji") >= Most)
                throw Refusal.TooLarge($"A team can have at most {Most:N0} emoji of its own.");
            var added = await transaction.Run(
                "insert into custom_emoji values (@name, @picture, @animation, @creator) on conflict do nothing", values);
            if (added == 0)
                throw Refusal.Conflict($"There is already an emoji named :{name}:.");
            await Outdate(transaction, new(Deed.EmojiAdded, creator?.Id, Detail: name));
        });
    }

    public Task Remove(Person remover, string? name) => database.Change(async transaction =>
    {
        var values = new { name = TypedText.Repair(name ?? ""), remover.Id, remover.IsAdmin };
        if (await transaction.Run("delete from custom_emoji where name = @name and (@IsAdmin or created_by = @Id)", values) > 0)
            await Outdate(transaction, new(Deed.EmojiRemoved, remover.Id, Detail: values.name));
        else if (await Has(transaction, $":{name}:"))
            throw Refusal.Forbidden("Only an admin, or whoever added an emoji, can remove it.");
    });

    /// <summary>Gives a new floor to each chat that has the name. CommonMark may have put a backslash before its marks.</summary>
    private static async Task Outdate(Transaction transaction, AuditEntry entry)
    {
        await transaction.Record(entry);
        var chats = await transaction.List<ChatId>("""
            select chat_id from messages where strpos(replace(content, '\', ''), @written) > 0
            union select chat_id from reactions join messages m on m.id = message_id where emoji = @written
            """, new { written = $":{entry.Detail}:" });
        await ChatClock.HoldEach(transaction, chats, clock => clock.RaiseFloor());
    }
}
