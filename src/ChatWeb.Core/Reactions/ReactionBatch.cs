using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Events;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Reactions;

internal sealed record ReactionRequest(PersonId Person, string? Emoji, bool? On);

/// <summary>Applies requests to one message's reactions in order, under its chat's lock, and saves the net result.</summary>
internal sealed class ReactionBatch(Transaction transaction, ChatClock clock, Message message, List<PersonId> members)
{
    private const int MaxUnlistedKept = 50;

    private readonly Dictionary<string, List<PersonId>> present =
        message.Reactions.ToDictionary(reaction => reaction.Emoji, reaction => reaction.People.ToList());

    private readonly HashSet<(string Emoji, PersonId Person)> asked = [];

    /// <summary>The stamp of each that was added, and null for each that was removed.</summary>
    private readonly Dictionary<(string Emoji, PersonId Person), long?> changed = [];

    public static async Task<ReactionBatch> Start(
        Transaction transaction, MessageSql messageSql, ChatClock clock, MessageId id, IEnumerable<PersonId> people)
    {
        var (members, messages) = await transaction.ListBoth<PersonId, Message>(
            $"select person_id from members where chat_id = @chat and person_id = any(@people); {messageSql.One}",
            new { chat = clock.Chat.Id, id, people = people.Numbers() });
        return new(transaction, clock, messages.SingleOrDefault() ?? throw Refusal.NoSuchMessage(), members);
    }

    /// <returns>The refusal, if any. It does not affect the rest of the batch.</returns>
    public async Task<Refusal?> Try(ReactionRequest request)
    {
        try
        {
            if (!members.Contains(request.Person))
                throw Refusal.NoSuchChat();
            MessageEditor.EnsureChangeable(clock, message);
            Apply(await EmojiOf(request.Emoji), request.Person, request.On);
            return null;
        }
        catch (Refusal refusal)
        {
            return refusal;
        }
    }

    public async Task Save()
    {
        if (changed.Count > 0)
        {
            await BotEventLog.ReactionsRemoved(
                transaction, clock, message.Id, changed.Where(each => each.Value is null).Select(each => each.Key).Where(WasStored));
            await clock.Restamp(transaction, [message.Id], ChangeScope.Decorations);
            await transaction.Run("""
                delete from reactions where message_id = @Id and (emoji, person_id) in (select * from unnest(@emoji, @people));
                insert into reactions (message_id, emoji, person_id, created)
                select @Id, * from unnest(@emoji, @people, @stamps) r (emoji, person_id, created) where created is not null
                """, new
            {
                message.Id,
                emoji = changed.Keys.Select(key => key.Emoji).ToArray(),
                people = changed.Keys.Select(key => key.Person).Numbers(),
                stamps = changed.Values.ToArray(),
            });
        }
        await SaveUnlisted();
    }

    private bool WasStored((string Emoji, PersonId Person) key) =>
        message.Reactions.Any(reaction => reaction.Emoji == key.Emoji && reaction.People.Contains(key.Person));

    // Imported reactions can have unknown emoji names, and people may add to those.
    private async Task<string> EmojiOf(string? input) =>
        input is not null && (present.ContainsKey(input) || (input is [':', ..] && await CustomEmojis.Has(transaction, input)))
            ? input
            : Emoji.Parse(input);

    private void Apply(string emoji, PersonId person, bool? on)
    {
        var people = present.GetValueOrDefault(emoji) ?? [];
        var isOn = people.Contains(person);
        asked.Add((emoji, person));
        if (on == isOn)
            return;
        if (people is [] && present.Count >= Limits.MaxEmojiPerMessage)
        {
            throw Refusal.TooLarge(Phrase.Plural(
                Limits.MaxEmojiPerMessage, "A message holds at most {0} reaction.", "A message holds at most {0} different reactions."));
        }

        if (!people.Remove(person))
            people.Add(person);
        present[emoji] = people;
        if (people is [])
            present.Remove(emoji);
        // A bot is told of each reaction at a stamp of its own.
        changed[(emoji, person)] = isOn ? null : clock.Next().Value;
    }

    private async Task SaveUnlisted()
    {
        var revised = await transaction.List<PersonId>($"""
            with n as (select * from unnest(@people, @keys, @areUnlisted) n (person_id, key, is_unlisted))
            update members me set revision = revision + 1, unlisted_reactions = (
                array(select key from n where n.person_id = me.person_id and is_unlisted) || array(
                    select key from unnest(unlisted_reactions) key where (me.person_id, key) not in (select person_id, key from n))
                )[:{MaxUnlistedKept}]
            where chat_id = @ChatId and person_id = any(@people)
                and exists (select from n where n.person_id = me.person_id and is_unlisted <> (key = any(unlisted_reactions)))
            returning person_id
            """, new
        {
            message.ChatId,
            people = asked.Select(each => each.Person).Numbers(),
            keys = asked.Select(each => Reaction.Key(message.Id, each.Emoji)).ToArray(),
            areUnlisted = asked.Select(each => present.GetValueOrDefault(each.Emoji)?.IndexOf(each.Person) >= Reaction.MaxListed)
                .ToArray(),
        });
        if (revised.Count > 0)
            await People.BumpRevision(transaction, revised);
    }
}
