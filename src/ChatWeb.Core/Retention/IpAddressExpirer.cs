using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;

namespace ChatWeb.Core.Retention;

/// <summary>Removes old IP addresses from the audit log, and from the list of signed-in browsers. The entries stay.</summary>
internal sealed class IpAddressExpirer(Database database)
{
    private const int BatchSize = 5000;

    private const string ExpiredSql = $"""
        from audit where address <> '' and at < now() - make_interval(days => @IpAddressDays)
            and not array[actor_id, subject_id] && {Holds.PeopleSql}
        """;

    public static async Task<ExpiryCounts> Preview(Transaction transaction, SiteRetention site) =>
        new(IpAddresses: await transaction.Find<long>($"select count(*) {ExpiredSql}", new { site.IpAddressDays }));

    public async Task<ExpiryCounts> Expire(Func<Task> afterBatch)
    {
        for (var total = 0L; ; await afterBatch())
        {
            var removed = await database.InTransaction(ExpireBatch);
            total += removed;
            if (removed < BatchSize)
                return new(IpAddresses: total);
        }
    }

    private static async Task<int> ExpireBatch(Transaction transaction)
    {
        await Holds.LockForDeleting(transaction);
        var values = new { (await SiteRetention.Read(transaction)).IpAddressDays };
        await transaction.Run($"""
            update credentials set address = ''
            where address <> '' and used_at < now() - make_interval(days => @IpAddressDays) and person_id <> all({Holds.PeopleSql})
            """, values);
        return await transaction.Run(
            $"update audit set address = '' where id = any(array(select id {ExpiredSql} limit {BatchSize}))", values);
    }
}
