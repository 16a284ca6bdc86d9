using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auditing;

internal sealed record AuditLogRow(
    long Id, DateTime At, string IpAddress, PersonId? PersonId, string? ActorUsername, string? SubjectUsername,
    AuditDescription Description);

/// <summary>Reads the audit log, newest first.</summary>
internal sealed class AuditLog(Database database)
{
    /// <summary>Anyone can cause a failure, so those alone are not kept for good.</summary>
    public const int FailureRetentionDays = 90;

    private const int BatchSize = 1000;
    private const string WithUsername = "select id from people where lower(username) = @username";
    private const string Matches = """
        (cardinality(@actions) = 0 or deed = any(@actions))
        and (@filter = '' or actor_id = any(@people) or subject_id = any(@people) or chat_id = any(@chats) or address = @filter)
        """;

    /// <summary>A person's own entries, oldest first. They are not told of a hold on them, nor of a report.</summary>
    public static async IAsyncEnumerable<AuditLogRow> Of(Transaction snapshot, PersonId person)
    {
        var rows = $"""
            select * from audit where id > @after and (actor_id = @person or subject_id = @person
                and deed not in ('{AuditAction.PersonHeld}', '{AuditAction.PersonReleased}', '{AuditAction.ReportDismissed}'))
            order by id limit {BatchSize}
            """;
        var after = 0L;
        while ((await Select(snapshot.Connection, rows, "id", new { person, after })).AsList() is [.., var last] batch)
        {
            foreach (var row in batch)
                yield return row;
            after = last.Id;
        }
    }

    /// <param name="filter">Words of a person's or a group's name, or a whole @username or IP address.</param>
    public async Task<PagedList<AuditLogRow>> Read(AuditCategory? category, string? filter, int page)
    {
        filter = PagedList.ParseFilter(filter);
        var values = await ValuesOfMatches(category, filter);
        var total = await database.Find<int>($"select count(*)::int from audit where {Matches}", values);
        page = PagedList.ClampPage(total, page);
        values.Add("skip", (page - 1) * PagedList.PageSize);

        var rows = $"select * from audit where {Matches} order by id desc offset @skip limit {PagedList.PageSize}";
        return new(await database.Read(connection => Select(connection, rows, "id desc", values)), filter, page, total);
    }

    /// <summary>All pages of <see cref="Read"/>. It holds no connection between batches, so a slow download costs nothing.</summary>
    public async IAsyncEnumerable<AuditLogRow> ReadAll(AuditCategory? category, string? filter)
    {
        var (values, rows) = (await ValuesOfMatches(category, PagedList.ParseFilter(filter)),
            $"select * from audit where id < @before and {Matches} order by id desc limit {BatchSize}");
        values.Add("before", long.MaxValue);
        while (await database.Read(connection => Select(connection, rows, "id desc", values)) is [.., var last] batch)
        {
            foreach (var row in batch)
                yield return row;
            values.Add("before", last.Id);
        }
    }

    public Task DeleteOldFailures() => database.Run(
        "delete from audit where deed = any(@actions) and at < now() - make_interval(days => @FailureRetentionDays)",
        new { actions = ActionsOf(AuditCategory.Failures), FailureRetentionDays });

    private static Task<IEnumerable<AuditLogRow>> Select(NpgsqlConnection connection, string rows, string order, object values) =>
        connection.QueryAsync<Header, AuditDescription, AuditLogRow>($"""
            select id, at, address as ip_address, coalesce(subject_id, actor_id) as person_id,
                (select username from people where id = actor_id) as actor_username,
                (select username from people where id = subject_id) as subject_username, {AuditDescription.Columns("page")},
                (select case kind when 'Direct' then '' else name end from chats where id = chat_id) as chat,
                (select id from chats where id = chat_id and is_deleted) as deleted_group
            from ({rows}) page order by {order}
            """,
            (row, description) => new(row.Id, row.At, row.IpAddress, row.PersonId, row.ActorUsername, row.SubjectUsername, description),
            values, splitOn: "action");

    private static string[] ActionsOf(AuditCategory? category) =>
        [.. Enum.GetValues<AuditAction>().Where(action => action.Category() == category).Select(action => $"{action}")];

    private async Task<DynamicParameters> ValuesOfMatches(AuditCategory? category, string filter) => new(new
    {
        actions = ActionsOf(category),
        filter = filter.Trim(),
        people = filter.Trim() is ['@', .. var username]
            ? [.. await database.List<long>(WithUsername, new { username = username.ToLowerInvariant() })]
            : await Matching("select id, name || ' ' || username from people", filter),
        chats = await Matching("select id, name from chats where kind <> 'Direct'", filter),
    });

    private async Task<long[]> Matching(string names, string filter) => string.IsNullOrWhiteSpace(filter)
        ? []
        : [.. PagedList.Matching(await database.List<(long Id, string Name)>(names), each => each.Name, filter).Select(each => each.Id)];

    private sealed record Header(
        long Id, DateTime At, string IpAddress, PersonId? PersonId, string? ActorUsername, string? SubjectUsername);
}
