using ChatWeb.Core.Messages;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Search;

/// <summary>Messages from any of a person's chats, newest first.</summary>
/// <param name="Next">The cursor of the next page, if there is one.</param>
internal sealed record Found(IReadOnlyList<Message> Messages, string? Next);

internal sealed class MessageSearch(Database database)
{
    public const int PageSize = 25;
    private const int LongestQuery = 200;
    private const int MostCandidatesAtOnce = 2000;

    // Materialised, because otherwise the planner may walk a whole chat in date order in search of a rare word.
    private static readonly string SearchSql = Newest("""
        with hit as materialized (select id, chat_id, created from messages where words @@ @query::tsquery)
        select id, chat_id, created from hit where @chat::bigint is null or chat_id = @chat
        """);

    private static readonly string MentionsSql = Newest(
        "select message_id as id, chat_id, created from mentions where person_id = @person");

    public static List<Term> Terms(string? query) => query?.Length > LongestQuery
        ? throw Refusal.Invalid($"A search can have at most {LongestQuery} characters.")
        : Term.Parse(TypedText.Repair(query ?? ""));

    public Task<Found> Search(PersonId person, string? query, ChatId? chat, string? cursor, int limit = PageSize)
    {
        var terms = Terms(query);
        if (terms.Count == 0)
            return Task.FromResult(new Found([], null));

        // The index knows that a message has each part of a term, but not that they stand together.
        var values = new { person, query = Words.Query(terms), chat = chat?.Value };
        return Page(SearchSql, values, cursor, limit, message => Searchable.Of(message).HasAll(terms));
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
