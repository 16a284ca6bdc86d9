using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;

namespace ChatWeb.Core.Emojis;

/// <summary>Keeps each person's skin tone and recent emoji.</summary>
internal sealed class EmojiPreferences(Database database)
{
    public const int SkinTones = 6;

    public async Task<EmojiPalette> For(PersonId person)
    {
        var (tone, recent) = await database.Find<(int, string[]?)>(
            "select skin_tone, recent_emoji from profiles where person_id = @person", new { person });
        return new(Math.Max(tone, 1), recent ?? [], await database.List<string>("select name from custom_emoji order by name"));
    }

    public Task SetSkinTone(PersonId person, int tone) => tone is >= 1 and <= SkinTones
        ? database.InTransaction(transaction =>
            ProfileEditor.Change(transaction, "update profiles set skin_tone = @tone where person_id = @person", new { person, tone }))
        : throw Refusal.Invalid($"'tone' must be from 1 to {SkinTones}.");

    public Task RecordUse(PersonId person, string emoji) => database.InTransaction(transaction => ProfileEditor.Change(
        transaction,
        $"""
        update profiles set recent_emoji = (array[@name] || array_remove(recent_emoji, @name))[:{EmojiPalette.RecentShown}]
        where person_id = @person
        """,
        new { person, name = Emoji.NameOf(PagedList.ParseFilter(emoji)).Split("::")[0] }));
}
