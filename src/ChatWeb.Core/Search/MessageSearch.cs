using ChatWeb.Core.Messages;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Search;

/// <summary>Messages from any of a person's chats, newest first.</summary>
/// <param name="Next">The cursor of the next page, if there is one.</param>
internal sealed record Found(IReadOnlyList<Message> Messages, string? Next);

internal sealed class MessageSearch(Database database)
{
    public const int PageSize = 25;
    private const int MostCandidatesAtOnce = 2000;

    private const string Filters = """
        (@chat::bigint is null or m.chat_id = @chat) and (@sender::bigint is null or m.sender_id = @sender)
        and m.created >= @after and m.created < @before
        """;

    // Materialised, because otherwise the planner may walk a whole chat in date order in search of a rare word.
    private static readonly string WordsSql = Newest($"""
        with hit as materialized (select id, chat_id, created, sender_id from messages where words @@ @query::tsquery)
        select id, chat_id, created from hit m
        where {Filters} and (not @HasFile or exists (select from files where message_id = m.id))
        """);

    private static readonly string FilesSql = Newest(
        $"select m.id, m.chat_id, m.created from files f join messages m on m.id = f.message_id where position = 0 and {Filters}");

    // With no word to narrow by, each chat is walked back from the cursor.
    private static readonly string FiltersSql = Newest($"""
        select m.* from members me cross join lateral (
            select id, chat_id, created from messages m
            where m.chat_id = me.chat_id and created <= @created and (created, id) < (@created, @id) and not deleted and {Filters}
            order by created desc limit @take) m
        where me.person_id = @person and (@chat::bigint is null or me.chat_id = @chat)
        """);

    private static readonly string MentionsSql = Newest(
        "select message_id as id, chat_id, created from mentions where person_id = @person");

    public Task<Found> Search(PersonId person, SearchQuery query, string? cursor, int limit = PageSize)
    {
        if (query.IsEmpty)
            return Task.FromResult(new Found([], null));

        var values = new
        {
            person,
            query = query.Terms is [] ? null : Words.Query(query.Terms),
            chat = query.Chat?.Value,
            sender = query.From?.Value,
            after = query.After ?? default,
            before = query.Before ?? Stamp.Last,
            query.HasFile,
        };

        // The index knows that a message has each part of a term, but not that they stand together.
        var sql = query.Terms is not [] ? WordsSql : query.HasFile ? FilesSql : FiltersSql;
        return Page(sql, values, cursor, limit, message => Searchable.Of(message).HasAll(query.Terms));
    }

    public Task<Found> Mentioning(PersonId person, string? cursor) => Page(MentionsSql, new { person }, cursor, PageSize, _ => true);

    private static string Newest(string candidates) => Message.Select($"""
        select * from messages where id = any(array(
            select id from ({candidates}) candidate
            where (created, id) < (@created, @id) and chat_id in (select chat_id from members where person_id = @person)
            order by created desc, id desc limit @take))
        """, "m.created desc, m.id desc");

    private async Task<Found> Page(string sql, object values, string? cursor, int limit, Func<Message, bool> matches)
    {
        var (created, id) = Parse(cursor);
        var found = new List<Message>();
        for (var take = limit + 1; found.Count <= limit; take = Math.Min(take * 4, MostCandidatesAtOnce))
        {
            var parameters = new DynamicParameters(values);
            parameters.AddDynamicParams(new { created, id, take });
            var candidates = await database.List<Message>(sql, parameters);
            found.AddRange(candidates.Where(matches).Take(limit + 1 - found.Count));
            if (candidates.Count < take)
                break;
            (created, id) = (candidates[^1].Created.Value, candidates[^1].Id.Value);
        }
        return found.Count > limit ? new(found[..limit], $"{found[limit - 1].Created}-{found[limit - 1].Id}") : new(found, null);
    }

    private static (long Created, long Id) Parse(string? cursor) => cursor?.Split('-') switch
    {
        null or [""] => (long.MaxValue, long.MaxValue),
        [var first, var second] when long.TryParse(first, out var created) && long.TryParse(second, out var id) => (created, id),
        _ => throw Refusal.Invalid("'cursor' must be the 'nextCursor' of an earlier page."),
    };
}
