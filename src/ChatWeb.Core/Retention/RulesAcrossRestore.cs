using ChatWeb.Core.Data;

namespace ChatWeb.Core.Retention;

/// <summary>
/// Keeps an installation's retention rules and holds through a restore. Otherwise a backup from before a rule would bring back for
/// good what has expired, and one from before a hold would let expire what must stay.
/// </summary>
internal static class RulesAcrossRestore
{
    /// <summary>For before the tables are emptied. Without any rule or hold, the backup's apply.</summary>
    public static Task Save(Transaction transaction) => transaction.Run($"""
        create temporary table kept_site on commit drop as select {SiteRetention.Columns} from site_settings;
        create temporary table kept_chats on commit drop as select id, created, retention_days, manager_retention_days, is_held from chats;
        create temporary table kept_people on commit drop as select id, username from people where is_held
        """);

    public static async Task Reapply(Transaction transaction)
    {
        // An id alone could mean another chat or person, in a backup of another installation.
        await transaction.Run("""
            update people p set is_held = true from kept_people k where k.username = p.username or k.id = p.id and exists (
                select from kept_chats join chats using (id, created));
            update chats c set is_held = true from kept_chats k where (k.id, k.created) = (c.id, c.created) and k.is_held
            """);
        var hasRules = await transaction.Find<bool>("""
            select exists (
                    select from kept_site
                    where num_nonnulls(retention_days, direct_retention_days, file_retention_days, ip_retention_days) > 0)
                or exists (select from kept_chats where num_nonnulls(retention_days, manager_retention_days) > 0)
            """);
        if (!hasRules)
            return;
        await transaction.Run($"""
            insert into site_settings default values on conflict do nothing;
            update site_settings set ({SiteRetention.Columns}) = (select * from kept_site) where exists (select from kept_site);
            update chats c set retention_days = k.retention_days, manager_retention_days = k.manager_retention_days
            from kept_chats k where (k.id, k.created) = (c.id, c.created)
            """);
    }
}
