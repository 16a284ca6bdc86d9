using System.Security.Authentication;
using ChatWeb.Core.Localization;
using ChatWeb.Core.LocalServers;
using StackExchange.Redis;

namespace ChatWeb.Caching.Redis;

/// <summary>What is wrong with Redis, in words for the operator. Each cause is logged once, and again only after it has gone.</summary>
internal sealed class RedisHealth(Servers servers, TimeProvider time, ILogger<RedisHealth> log)
{
    private const string Setting = "ConnectionStrings:Redis";

    // Redis does not say when a refusal ends, so it counts as over once it stops recurring.
    private static readonly TimeSpan RefusalLifetime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LogInterval = TimeSpan.FromMinutes(10);

    private readonly Lock sync = new();
    private readonly Dictionary<Phrase, DateTimeOffset> refusals = [];
    private readonly HashSet<Phrase> outages = [];
    private volatile Phrase? outage;

    public Phrase? Cause
    {
        get
        {
            lock (sync)
                return outage ?? refusals.FirstOrDefault(each => time.GetUtcNow() - each.Value < RefusalLifetime).Key;
        }
    }

    /// <summary>Whether Redis is reachable but rejected the command.</summary>
    public static bool IsRefusal(Exception error) => error.GetBaseException() is RedisServerException or RedisCommandException;

    public void RecordRefusal(Exception error)
    {
        var (cause, now) = (ExplainRefusal(error.GetBaseException().Message), time.GetUtcNow());
        lock (sync)
        {
            if (!refusals.TryGetValue(cause, out var last) || now - last > LogInterval)
                log.LogWarning("{Cause}", cause.English);
            refusals[cause] = now;
        }
    }

    public void RecordFailure(Exception error)
    {
        var named = ExplainOutage(error.GetBaseException());
        lock (sync)
        {
            // The library reports one outage with many different errors. Log only the first, and those with a known cause.
            if (named is null && outage is not null)
                return;
            outage = named ?? (servers.LocalRedis is null
                ? Phrase.Sentences(
                    NotAnswering(error.GetBaseException()),
                    $"Check that it runs, and that {Setting} has its address, with {"rediss://"} if it speaks TLS.")
                : "The private Redis is not answering. If it has stopped, ChatWeb starts it again. See redis/log in the data folder.");
            if (outages.Add(outage))
                log.LogWarning("{Cause} Pages stay right, but are rendered more often.", outage.English);
        }
    }

    public void TakenFor(string user) =>
        log.LogWarning("Redis does not accept the user and password in {Setting}, and lets ChatWeb in as '{User}'.", Setting, user);

    public void RecordSuccess()
    {
        if (outage is null)
            return;
        lock (sync)
        {
            log.LogInformation("Redis is answering again");
            outage = null;
            outages.Clear();
        }
    }

    private static Phrase? ExplainOutage(Exception root) => root switch
    {
        AuthenticationException { Message: var words } when words.Contains("NameMismatch") =>
            Phrase.Of($"Redis's certificate is for another host name than the one in {Setting}."),
        AuthenticationException { Message: var words } when words.Contains("certificate") =>
            $"Redis's certificate has expired or is not trusted. For a private authority, name its file in SSL_CERT_FILE, " +
            $"and add checkCertificateRevocation=false to {Setting} if it publishes no revocations.",
        _ when root.Message.Contains("NOAUTH") || root.Message.Contains("WRONGPASS") =>
            $"Redis does not accept the user and password in {Setting}.",
        _ => null,
    };

    private static Phrase ExplainRefusal(string words) => words switch
    {
        _ when words.Contains("database", StringComparison.OrdinalIgnoreCase) || words.Contains("DB index") =>
            $"Redis does not have the database number in {Setting}. Leave it out, or use 0.",
        _ when words.StartsWith("NOPERM", StringComparison.Ordinal) && words.Contains("channel") =>
            $"The Redis user may not use channels, so events between nodes wait for a heartbeat. Give it the rule {"&chatweb:*"}.",
        _ when words.StartsWith("NOPERM", StringComparison.Ordinal) && words.Contains(" key") =>
            $"The Redis user may not use ChatWeb's keys. Give it the rule {"~chatweb:*"}.",
        _ when words.Contains("OOM ") => "Redis is full and evicts nothing. Set its maxmemory-policy to allkeys-lru.",
        _ when words.Contains("READONLY") => $"Redis is a replica. Give {Setting} the primary's address.",
        // What follows may be a key or a script's name, and would make each refusal a cause of its own.
        _ => Phrase.Of($"Redis refuses a command: {words.Split([':', ','])[0]}."),
    };

    private static Phrase NotAnswering(Exception root) => root switch
    {
        System.Net.Sockets.SocketException => Phrase.Of($"Redis is not answering ({root.Message})."),
        TimeoutException => "Redis is not answering (too slow).",
        _ => "Redis is not answering (no connection).",
    };
}
