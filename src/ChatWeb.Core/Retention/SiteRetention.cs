using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>What admins have set for the whole site. A null number of days keeps for good.</summary>
/// <param name="DirectDays">Null follows <paramref name="Days"/>, and zero keeps for good.</param>
/// <param name="FileDays">Null keeps files as long as their messages.</param>
internal sealed record SiteRetention(
    int? Days, int? DirectDays, int? FileDays, int? IpAddressDays, bool KeepsPins, bool ManagersMayShorten)
{
    public const int MaxDays = 36_500;

    public static SiteRetention Off { get; } = new(null, null, null, null, KeepsPins: false, ManagersMayShorten: false);

    public static async Task<SiteRetention> Read(Transaction transaction) => await transaction.Find<SiteRetention>("""
        select retention_days as days, direct_retention_days as direct_days, file_retention_days as file_days,
            ip_retention_days as ip_address_days, retention_keeps_pins as keeps_pins, managers_may_shorten
        from site_settings
        """) ?? Off;

    /// <param name="min">Zero where that means "for good".</param>
    public static int? EnsureInRange(int? days, int min = 1) =>
        days < min || days > MaxDays ? throw OutOfRange() : days;

    public static Refusal OutOfRange() => Refusal.Invalid($"The number of days must be a whole number from 1 to {MaxDays:N0}.");

    public Task Store(Transaction transaction) => transaction.Run("""
        insert into site_settings default values on conflict do nothing;
        update site_settings set retention_days = @Days, direct_retention_days = @DirectDays, file_retention_days = @FileDays,
            ip_retention_days = @IpAddressDays, retention_keeps_pins = @KeepsPins, managers_may_shorten = @ManagersMayShorten;
        update chats set manager_retention_days = null where manager_retention_days is not null and not @ManagersMayShorten
        """, this);

    /// <summary>The longest that a chat keeps messages, whatever its managers choose.</summary>
    public int? LimitFor(ChatRetention chat) => (chat.Days ?? (chat.Kind == ChatKind.Direct ? DirectDays : null) ?? Days) switch
    {
        0 => null,
        var days => days,
    };

    /// <summary>The rule that applies to a chat, while it is not on hold.</summary>
    public RetentionRule RuleFor(ChatRetention chat)
    {
        var days = new[] { LimitFor(chat), ManagersMayShorten ? chat.ManagerDays : null }.Min();
        var fileDays = chat.Days == 0 || FileDays >= days ? null : FileDays;
        return new(days, fileDays, KeepsPins && (days ?? fileDays) is not null);
    }
}

/// <param name="MessageDays">Null keeps messages for good.</param>
/// <param name="FileDays">Null unless files go sooner than their messages.</param>
internal sealed record RetentionRule(int? MessageDays, int? FileDays, bool KeepsPins)
{
    public bool IsOff => (MessageDays ?? FileDays) is null;
}
