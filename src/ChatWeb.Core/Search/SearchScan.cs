using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Search;

/// <summary>A position among all messages, newest first. The next page holds older ones.</summary>
internal sealed record SearchCursor(long Created, long Id)
{
    public static SearchCursor Parse(string? cursor) => cursor?.Split('-') switch
    {
        null or [""] => new(long.MaxValue, long.MaxValue),
        [var first, var second] when long.TryParse(first, out var created) && long.TryParse(second, out var id) => new(created, id),
        _ => throw Refusal.Invalid(Phrase.Verbatim("'cursor' must be the 'nextCursor' of an earlier page.")),
    };

    public override string ToString() => $"{Created}-{Id}";
}

/// <summary>The candidate messages between two cursors.</summary>
/// <param name="End">Null if there is nothing older.</param>
internal sealed record ScanResult(List<SearchCursor> Candidates, SearchCursor? End);

/// <summary>
/// Two ways to find candidates. Scanning a person's chats backwards is fast for common words. The index is fast for rare words, but
/// returns every match in every chat before any can be sorted.
/// </summary>
internal sealed class SearchScan(Database database, PersonId person, SearchQuery query)
{
    private const string Mine =
        "select chat_id from members where person_id = @person and (cardinality(@chats) = 0 or chat_id = any(@chats))";
    private const string InTime = "m.created >= @after and m.created < @before and m.created <= @Created";

    private const string Passes = """
        (cardinality(@senders) = 0 or m.sender_id = any(@senders)) and (not @HasFile or exists (select from files where message_id = m.id))
        and (not @HasLink or (select content ~* 'https?:|www\.' from messages where id = m.id))
        and (not @IsThread or m.thread_id is not null or exists (select from messages where thread_id = m.id and not deleted offset 0))
        """;

    // Each chat contributes an equal share of rows. The result is complete only down to the newest point where a chat's share ran out.
    private const string WalkSql = $"""
        with mine as materialized ({Mine}),
        share as materialized (select greatest(25, @take / greatest(count(*), 1)) as rows, @words::tsquery as words from mine),
        seen as materialized (
            select m.* from mine cross join lateral (
                select chat_id, id, created,
                    not deleted and (@words::text is null or words @@ (select words from share)) and {Passes} as is_hit
                from messages m where chat_id = mine.chat_id and {InTime} order by created desc limit (select rows from share)) m),
        horizon as (
            select max(oldest) as created
            from (select min(created) as oldest from seen group by chat_id having count(*) = (select rows from share)) ends)
        select s.created, id from seen s, horizon h
        where is_hit and (s.created, id) < (@Created, @Id) and s.created > coalesce(h.created, 0)
        union all select created + 1, 0 from horizon where created is not null
        order by created desc, id desc
        """;

    // Materialised, because otherwise the planner may walk a whole chat in date order in search of a rare word.
    private const string WordsSql = $"""
        with hit as materialized (select id, chat_id, created, sender_id, thread_id from messages where words @@ @words::tsquery)
        select id, chat_id, created from hit m where {InTime} and {Passes}
        """;

    private const string FilesSql = $"""
        select m.id, m.chat_id, m.created from files f join messages m on m.id = f.message_id
        where position = 0 and {InTime} and {Passes}
        """;

    private const string MentionsSql =
        $"select message_id as id, chat_id, created from {UnreadSql.MentionsAndKeywords} n where person_id = @person";

    public bool HasIndex => query.Terms is not [] || query.HasFile;

    /// <param name="take">About how many messages to look at.</param>
    public async Task<ScanResult> Walk(SearchCursor from, int take, CancellationToken cancel) =>
        await Query(WalkSql, from, take, cancel) switch
        {
            [.. var found, { Id: 0 } end] => new(found, end),
            var found => new(found, null),
        };

    public Task<ScanResult> LookUp(SearchCursor from, int take, CancellationToken cancel) =>
        Newest(query.Terms is [] ? FilesSql : WordsSql, from, take, cancel);

    public Task<ScanResult> Mentions(SearchCursor from, int take) => Newest(MentionsSql, from, take, default);

    private async Task<ScanResult> Newest(string rows, SearchCursor from, int take, CancellationToken cancel)
    {
        var found = await Query($"""
            select created, id from ({rows}) candidate where (created, id) < (@Created, @Id) and chat_id in ({Mine})
            order by created desc, id desc limit @take
            """, from, take, cancel);
        return new(found, found.Count == take ? found[^1] : null);
    }

    private Task<List<SearchCursor>> Query(string sql, SearchCursor from, int take, CancellationToken cancel) =>
        database.Read(connection => connection.QueryAsync<SearchCursor>(new CommandDefinition(sql, new
        {
            person,
            from.Created,
            from.Id,
            take,
            words = query.Terms is [] ? null : SearchTokenizer.Query(query.Terms),
            chats = query.Chats.Numbers(),
            senders = query.Senders.Numbers(),
            after = query.After ?? default,
            before = query.Before ?? Stamp.Last,
            query.HasFile,
            query.HasLink,
            query.IsThread,
        }, cancellationToken: cancel)));
}
