using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auditing;

internal sealed record AuditLogRow(DateTime At, string IpAddress, PersonId? PersonId, AuditDescription Description);

/// <summary>Reads the audit log, newest first.</summary>
internal sealed class AuditLog(Database database)
{
    /// <summary>Anyone can cause a failure, so those alone are not kept for good.</summary>
    public const int FailureRetentionDays = 90;

    private const string WithUsername = "select id from people where lower(username) = @username";
    private const string Matches = """
        (cardinality(@actions) = 0 or deed = any(@actions))
        and (@filter = '' or actor_id = any(@people) or subject_id = any(@people) or chat_id = any(@chats) or address = @filter)
        """;

    /// <param name="filter">Words of a person's or a group's name, or a whole @username or IP address.</param>
    public async Task<PagedList<AuditLogRow>> Read(AuditCategory? category, string? filter, int page)
    {
        filter = PagedList.ParseFilter(filter);
        var values = new DynamicParameters(new
        {
            actions = ActionsOf(category),
            filter = filter.Trim(),
            people = filter.Trim() is ['@', .. var username]
                ? [.. await database.List<long>(WithUsername, new { username = username.ToLowerInvariant() })]
                : await Matching("select id, name || ' ' || username from people", filter),
            chats = await Matching("select id, name from chats where kind <> 'Direct'", filter),
        });
        var total = await database.Find<int>($"select count(*)::int from audit where {Matches}", values);
        page = PagedList.ClampPage(total, page);
        values.Add("skip", (page - 1) * PagedList.PageSize);

        var lines = await database.Read(connection => connection.QueryAsync<Header, AuditDescription, AuditLogRow>($"""
            select at, address as ip_address, coalesce(subject_id, actor_id) as person_id, {AuditDescription.Columns("page")},
                (select case kind when 'Direct' then '' else name end from chats where id = chat_id) as chat,
                (select id from chats where id = chat_id and is_deleted) as deleted_group
            from (select * from audit where {Matches} order by id desc offset @skip limit {PagedList.PageSize}) page order by id desc
            """, (header, description) => new(header.At, header.IpAddress, header.PersonId, description), values, splitOn: "action"));
        return new(lines, filter, page, total);
    }

    public Task DeleteOldFailures() => database.Run(
        "delete from audit where deed = any(@actions) and at < now() - make_interval(days => @FailureRetentionDays)",
        new { actions = ActionsOf(AuditCategory.Failures), FailureRetentionDays });

    private static string[] ActionsOf(AuditCategory? category) =>
        [.. Enum.GetValues<AuditAction>().Where(action => action.Category() == category).Select(action => $"{action}")];

    private async Task<long[]> Matching(string names, string filter) => string.IsNullOrWhiteSpace(filter)
        ? []
        : [.. PagedList.Matching(await database.List<(long Id, string Name)>(names), each => each.Name, filter).Select(each => each.Id)];

    private sealed record Header(DateTime At, string IpAddress, PersonId? PersonId);
}
