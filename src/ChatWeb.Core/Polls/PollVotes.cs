using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Polls;

/// <summary>Votes in polls, and closes them. Who voted for what in an anonymous poll is read only for the voter.</summary>
internal sealed class PollVotes(Database database, MessageEditor messageEditor)
{
    public const int MaxNamesPerOption = 200;
    public const int MaxRecentVotes = 100;

    private const string OwnSql = "select unnest(options) from votes where message_id = @id and person_id = @person";

    public static Poll Of(Message message) => message.Poll ?? throw Refusal.NotFound("This message has no poll.");

    public Task<List<long>> Own(PersonId person, MessageId id) => database.List<long>(OwnSql, new { id, person });

    /// <summary>The names of the voters for each option. There are none in an anonymous poll.</summary>
    public async Task<ILookup<long, string>> Voters(MessageId id) => (await database.List<(long Option, string Name)>("""
        select option, name from (
            select option, p.name, row_number() over (partition by option order by lower(p.name), p.id) as place
            from polls join votes v using (message_id) join people p on p.id = v.person_id cross join unnest(v.options) option
            where message_id = @id and not is_anonymous) named
        where place <= @MaxNamesPerOption
        """, new { id, MaxNamesPerOption }).ByName(vote => vote.Name)).ToLookup(vote => vote.Option, vote => vote.Name);

    public Task Replace(Person voter, ChatId chat, MessageId id, IEnumerable<long> options) => Vote(voter, chat, id, (_, _) => options);

    /// <summary>Votes for an option, or takes that vote back.</summary>
    public Task Toggle(Person voter, ChatId chat, MessageId id, long option) => Vote(voter, chat, id, (poll, own) =>
        own.Contains(option) ? own.Except([option]) : poll.IsMultiple ? [.. own, option] : [option]);

    public Task Close(Person writer, ChatId chat, MessageId id) =>
        messageEditor.Change(writer, chat, id, async (transaction, clock, message) =>
        {
            MessageEditor.EnsureChangeable(clock, message);
            if (message.SenderId != writer.Id)
                throw Refusal.Forbidden("Only its writer can close a poll.");
            if (Of(message).IsClosed)
                return;
            await transaction.Run("update polls set is_closed = true where message_id = @id", new { id });
            await clock.Restamp(transaction, [id], ChangeScope.Decorations);
        });

    private static long[] Validate(Poll poll, IEnumerable<long> input)
    {
        var options = input.Distinct().Order().ToArray();
        if (poll.IsClosed)
            throw Refusal.Conflict("This poll is closed.");
        if (options.Any(option => option < 0 || option >= poll.Options.Length))
            throw Refusal.Invalid($"This poll's options are numbered from 0 to {poll.Options.Length - 1}.");
        return options.Length > 1 && !poll.IsMultiple ? throw Refusal.Invalid("This poll takes only one choice.") : options;
    }

    private Task Vote(Person voter, ChatId chat, MessageId id, Func<Poll, List<long>, IEnumerable<long>> choose) =>
        messageEditor.Change(voter, chat, id, async (transaction, clock, message) =>
        {
            MessageEditor.EnsureChangeable(clock, message);
            var (poll, before) = (Of(message), await transaction.List<long>(OwnSql, new { id, person = voter.Id }));
            var after = Validate(poll, choose(poll, before));
            if (after.SequenceEqual(before))
                return;

            await transaction.Run("""
                delete from votes where message_id = @id and person_id = @person;
                insert into votes select @id, @person, @after where cardinality(@after) > 0;
                update polls set counts = @counts, voters = @voters where message_id = @id
                """, new
            {
                id,
                person = voter.Id,
                after,
                counts = poll.Counts
                    .Select((count, option) => count + after.Count(option) - before.Count(each => each == option)).ToArray(),
                voters = poll.Voters + Math.Sign(after.Length) - Math.Sign(before.Count),
            });
            await clock.Restamp(transaction, [id], ChangeScope.Decorations);
            await MemberState.Set(
                transaction, voter.Id, chat,
                $"recent_votes = (@keys || array(select key from unnest(recent_votes) key where key not like @own))[:{MaxRecentVotes}]",
                new { keys = Array.ConvertAll(after, option => Poll.VoteKey(id, option)), own = $"{id}-%" });
        });
}
