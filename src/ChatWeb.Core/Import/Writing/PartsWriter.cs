using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Primitives;
using Rows = System.Collections.Generic.List<(ChatWeb.Core.Primitives.MessageId Id, ChatWeb.Core.Import.Writing.ImportedMessage Message)>;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Stores the reactions and files of imported messages, who has saved them, and who follows their threads.</summary>
internal static class PartsWriter
{
    public static async Task Insert(Transaction transaction, ChatId chat, Rows rows)
    {
        await InsertReactions(transaction, rows);
        foreach (var (id, message) in rows)
            await Uploads.Attach(transaction, id, message.Files);

        var people = rows.SelectMany(row => row.Message.SavedBy.Concat(row.Message.Followers.Select(each => each.Person)))
            .Distinct().ToList();
        if (people is [])
            return;
        await InsertSaved(transaction, chat, rows);
        await InsertFollowers(transaction, chat, rows);
        await MemberState.BumpRevisions(transaction, people.ConvertAll(person => (person.Value, chat.Value)));
    }

    private static async Task InsertReactions(Transaction transaction, Rows rows)
    {
        var reactions = rows.SelectMany(row => row.Message.Reactions.Select((reaction, i) =>
            (row.Id, reaction.Emoji, reaction.Person, Order: row.Message.Created.Value + i))).ToList();
        await transaction.Run("""
            insert into reactions (message_id, emoji, person_id, created) select * from unnest(@messages, @emoji, @people, @order)
            on conflict do nothing
            """, new
        {
            messages = reactions.Select(each => each.Id).Numbers(),
            emoji = reactions.Select(each => each.Emoji).ToArray(),
            people = reactions.Select(each => each.Person).Numbers(),
            order = reactions.Select(each => each.Order).ToArray(),
        });
    }

    // An export does not say when a message was saved.
    private static Task<int> InsertSaved(Transaction transaction, ChatId chat, Rows rows)
    {
        var saved = rows.SelectMany(row => row.Message.SavedBy, (row, person) => (row.Id, row.Message.Created, Person: person)).ToList();
        return transaction.Run("""
            insert into saved (person_id, message_id, saved, chat_id) select *, @chat from unnest(@people, @messages, @times)
            on conflict do nothing
            """, new
        {
            chat,
            people = saved.Select(each => each.Person).Numbers(),
            messages = saved.Select(each => each.Id).Numbers(),
            times = saved.Select(each => each.Created).Numbers(),
        });
    }

    /// <summary>Someone who has unfollowed here stays so. A mark only moves forward, and passes no reply that was written here.</summary>
    private static Task<int> InsertFollowers(Transaction transaction, ChatId chat, Rows rows)
    {
        var followers = rows.SelectMany(row => row.Message.Followers, (row, each) => (row.Id, each.Person, each.Read)).ToList();
        return transaction.Run("""
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, read, latest)
            select thread, person, @chat, true, read, coalesce((select max(created) from messages where thread_id = thread), 0)
            from unnest(@threads, @people, @marks) n (thread, person, read)
            on conflict (thread_id, person_id) do update set follows = coalesce(t.follows, true), read = greatest(t.read, least(
                excluded.read, (select min(created) - 1 from messages where thread_id = t.thread_id and created > t.read and not imported)))
            """, new
        {
            chat,
            threads = followers.Select(each => each.Id).Numbers(),
            people = followers.Select(each => each.Person).Numbers(),
            marks = followers.Select(each => each.Read).Numbers(),
        });
    }
}
