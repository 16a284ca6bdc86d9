using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>How much expires. Messages that were deleted before are not counted.</summary>
internal sealed record ExpiryCounts(long Messages = 0, long Files = 0, long FileBytes = 0, long IpAddresses = 0)
{
    public bool IsZero => this == new ExpiryCounts();

    public static ExpiryCounts operator +(ExpiryCounts a, ExpiryCounts b) =>
        new(a.Messages + b.Messages, a.Files + b.Files, a.FileBytes + b.FileBytes, a.IpAddresses + b.IpAddresses);

    /// <summary>What a run would remove from some chats now, under rules that need not be stored.</summary>
    public static async Task<ExpiryCounts> Preview(Transaction transaction, SiteRetention site, IEnumerable<ChatRetention> chats)
    {
        const string Sql = $"""
            select coalesce(sum(old.messages + attached.messages), 0)::bigint, coalesce(sum(files), 0)::bigint,
                coalesce(sum(bytes), 0)::bigint
            from unnest(@chats, @messages, @files) cutoff (chat, messages_before, files_before)
            cross join lateral (
                select count(*) as messages from messages m
                where chat_id = chat and created < messages_before and not deleted and {Cutoffs.MayExpireSql}) old
            cross join lateral (
                select count(*) as files, sum(size) as bytes,
                    count(distinct m.id) filter (where m.created >= messages_before and {Cutoffs.IsOnlyFilesSql}) as messages
                from files f cross join lateral (select * from messages where id = f.message_id offset 0) m
                where f.chat_id = chat and f.created < greatest(messages_before, files_before) and {Cutoffs.MayExpireSql}) attached
            """;

        await transaction.DisableTimeouts();
        var now = await transaction.Now();
        var due = chats.Select(chat => (chat.Id, Cutoffs: Cutoffs.Of(site, chat, now))).Where(each => !each.Cutoffs.IsNone).ToList();
        var (messages, files, bytes) = await transaction.Connection.QuerySingleAsync<(long, long, long)>(Sql, new
        {
            chats = due.Select(each => each.Id).Numbers(),
            messages = due.Select(each => each.Cutoffs.MessagesBefore).Numbers(),
            files = due.Select(each => each.Cutoffs.FilesBefore).Numbers(),
            site.KeepsPins,
        }, commandTimeout: 0);
        return new(messages, files, bytes);
    }
}
