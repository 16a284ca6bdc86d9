using ChatWeb.Core.Events;

namespace ChatWeb.Core.Data;

/// <param name="Id">Separates this installation's keys from others in a shared Redis.</param>
/// <param name="Epoch">Changed by a restore, which invalidates every cache and every browser's stored copies.</param>
/// <param name="Revocations">Incremented whenever anyone loses access, which makes every open stream check its own.</param>
/// <param name="TtlSeconds">The cache TTLs that an admin or the advice has set, by kind of partial.</param>
/// <param name="AutoTtls">The kinds whose TTL follows the advice.</param>
/// <param name="AdminUrl">The URL at which an admin last signed in.</param>
/// <param name="Name">What the admins call the site.</param>
/// <param name="Language">The tag of the site's default language. Null for English.</param>
internal sealed record Installation(
    string Id, long Epoch, long Revocations, Dictionary<string, double> TtlSeconds, string? AdminUrl,
    string Name, bool RequiresTwoFactor, bool ShowsPreviews, bool MembersKeepTeams, string? CallPattern, bool MembersStartGroups,
    bool MembersAddEmoji, string[] AutoTtls, long? CacheBudgetBytes, string? Language)
{
    public const string DefaultName = "ChatWeb";

    public static async Task<Installation> Read(Database database) => (await database.List<Installation>($"""
        select id, epoch, revocations, ttl_seconds, admin_url,
            coalesce(name, '{DefaultName}') as name, requires_second_factor is true as requires_two_factor,
            shows_previews is true as shows_previews, members_keep_teams is true as members_keep_teams, call_pattern,
            members_start_groups is not false as members_start_groups, members_add_emoji is not false as members_add_emoji,
            coalesce(auto_ttls, array[]::text[]) as auto_ttls, cache_budget_bytes, language
        from this_installation left join site_settings using (one)
        """)).Single();

    public static Task BumpRevocations(Transaction transaction)
    {
        transaction.Events.Add(new InstallationChanged());
        return transaction.Run("update this_installation set revocations = revocations + 1");
    }

    /// <summary>Overrides a configured TTL on every node, or with null returns to it.</summary>
    public static Task SetTtl(Transaction transaction, string kind, TimeSpan? ttl)
    {
        transaction.Events.Add(new InstallationChanged());
        return transaction.Run(
            "update this_installation set ttl_seconds = jsonb_strip_nulls(ttl_seconds || jsonb_build_object(@kind, @seconds::float8))",
            new { kind, seconds = ttl?.TotalSeconds });
    }

    /// <returns>Whether that was a change.</returns>
    public static async Task<bool> SetAutoTtl(Transaction transaction, string kind, bool on)
    {
        transaction.Events.Add(new InstallationChanged());
        await transaction.Run("""
            select from this_installation for no key update;
            insert into site_settings default values on conflict do nothing
            """);
        return await transaction.Run("""
            update site_settings set auto_ttls = case when @on then array_append(auto_ttls, @kind) else array_remove(auto_ttls, @kind) end
            where @on <> (@kind = any(auto_ttls))
            """, new { kind, on }) > 0;
    }
}
