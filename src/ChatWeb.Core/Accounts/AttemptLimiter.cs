using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Accounts;

/// <summary>Counts attempts at something limited, such as signing in. Counts are in PostgreSQL, so they span nodes and restarts.</summary>
internal sealed class AttemptLimiter(Database database)
{
    private const int DefaultMinutes = 5;

    /// <returns>The number of attempts in the current window, including this one.</returns>
    public Task<int> Count(string key, int minutes = DefaultMinutes) => database.Find<int>("""
        insert into sign_in_attempts as a values (@key, 1, now() + make_interval(mins => @minutes))
        on conflict (who) do update set
            count = case when a.expires_at > now() then a.count + 1 else 1 end,
            expires_at = case when a.expires_at > now() then least(a.expires_at, excluded.expires_at) else excluded.expires_at end
        returning count
        """, new { key, minutes });

    /// <summary>Counts an attempt, and refuses it if it is over the limit.</summary>
    public async Task Limit(string key, int max, Phrase reason, int minutes = DefaultMinutes)
    {
        if (await Count(key, minutes) > max)
        {
            throw Refusal.TooMany(
                reason, await database.Find<TimeSpan>("select expires_at - now() from sign_in_attempts where who = @key", new { key }));
        }
    }

    /// <param name="guest">Identifies the guest: their id, or their invite and IP address.</param>
    public Task LimitUsernames(string guest) => Limit(
        $"username {guest}", Usernames.MaxGuestAttemptsPerDay,
        Phrase.Plural(
            Usernames.MaxGuestAttemptsPerDay,
            "A guest can try at most {0} username a day.",
            "A guest can try at most {0} usernames a day."),
        24 * 60);

    public Task RefundUsername(string guest) =>
        database.Run("update sign_in_attempts set count = count - 1 where who = @key", new { key = $"username {guest}" });

    public Task Reset(params string[] keys) => database.Run("delete from sign_in_attempts where who = any(@keys)", new { keys });
}
