using ChatWeb.Core.Data;

namespace ChatWeb.Core.Retention;

/// <summary>
/// An installation's retention rules and holds, which a restore keeps. Otherwise a backup from before a rule would bring back for good
/// what has expired, and one from before a hold would let expire what must stay.
/// </summary>
/// <param name="Chats">Some columns of every chat, as JSON.</param>
/// <param name="HeldPeople">Their ids and usernames, as JSON.</param>
internal sealed record RulesBeforeRestore(SiteRetention Site, bool HasRules, string Chats, string HeldPeople)
{
    // An id alone could mean another chat or person, in a backup of another installation.
    private const string KeptChats = "json_populate_recordset(null::chats, @Chats::json) k";
    private const string IsSameChat = "(k.id, k.created) = (c.id, c.created)";

    public static async Task<RulesBeforeRestore> Read(Transaction transaction)
    {
        var site = await SiteRetention.Read(transaction);
        var (hasChatRules, chats, people) = await transaction.Find<(bool, string, string)>("""
            select bool_or(coalesce(retention_days, manager_retention_days) is not null) is true, coalesce(json_agg(c), '[]')::text,
                (select coalesce(json_agg(p), '[]')::text from (select id, username from people where is_held) p)
            from (select id, created, retention_days, manager_retention_days, is_held from chats) c
            """);
        return new(site, hasChatRules || (site.Days ?? site.DirectDays ?? site.FileDays ?? site.IpAddressDays) is not null, chats, people);
    }

    /// <summary>The holds add to the backup's. The rules replace the backup's, if there were any.</summary>
    public async Task Reapply(Transaction transaction)
    {
        await transaction.Run($"""
            update people p set is_held = true from json_populate_recordset(null::people, @HeldPeople::json) held
            where held.username = p.username or held.id = p.id and exists (select from chats c join {KeptChats} on {IsSameChat});
            update chats c set is_held = true from {KeptChats} where {IsSameChat} and k.is_held;
            update chats c set retention_days = k.retention_days, manager_retention_days = k.manager_retention_days
            from {KeptChats} where {IsSameChat} and @HasRules
            """, new { Chats, HeldPeople, HasRules });
        if (HasRules)
            await Site.Store(transaction);
    }
}
