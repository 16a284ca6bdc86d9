using System.Data.Common;
using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>Reads ConnectionStrings:Postgres. No refusal repeats a value, since a slip can put a password anywhere in it.</summary>
internal static partial class PostgresConnectionString
{
    private const string Setting = "ConnectionStrings:Postgres";

    // Lets this process pick out its own sessions.
    private static readonly string ApplicationName = $"chatweb {Random.Shared.Next(1 << 24):x6}";

    /// <summary>Turns a URL, psql's keywords or Npgsql's into a connection string with ChatWeb's defaults under it.</summary>
    public static string Parse(string setting)
    {
        var result = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = ApplicationName,
            MaxPoolSize = 20,
            NoResetOnClose = true,
            Timeout = 5,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var options = Options(setting.Trim()) ?? throw Malformed();
        options.Remove("port", out var ports);
        foreach (var (name, value) in options.Where(option => option.Value != ""))
            Set(result, name, value);
        SetHosts(result, string.IsNullOrEmpty(ports) ? [$"{result.Port}"] : ports.Split(','));
        FitKeepalives(result);

        // After a missing separator, the server would repeat the password in its error.
        if (SwallowedPassword().IsMatch($"{result.Username} {result.Database} {result.Host}"))
            throw Malformed();
        return result.ToString();
    }

    private static Dictionary<string, string>? Options(string setting) =>
        Libpq.FromUrl(setting) ?? (IsNpgsql().IsMatch(setting) ? FromNpgsql(setting) : Libpq.FromKeywords(setting));

    private static Dictionary<string, string>? FromNpgsql(string setting)
    {
        try
        {
            var keywords = new DbConnectionStringBuilder { ConnectionString = setting };
            return keywords.ContainsKey("host") || keywords.ContainsKey("server")
                ? keywords.Keys.Cast<string>().ToDictionary(key => key, key => (string)keywords[key])
                : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static void Set(NpgsqlConnectionStringBuilder result, string name, string value)
    {
        if (!OptionName().IsMatch(name))
            throw Malformed();
        try
        {
            if (Libpq.ToNpgsql(name, value) is not var (keyword, meaning))
                return;
            if (!result.ContainsKey(keyword))
                throw Refusal.Invalid(Phrase.Verbatim($"{Setting} has the option '{name}', which ChatWeb does not know."));
            result[keyword] = meaning;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw Refusal.Invalid(Phrase.Verbatim($"{Setting} gives the option '{name}' a value that it cannot have."));
        }
    }

    private static void SetHosts(NpgsqlConnectionStringBuilder result, string[] ports)
    {
        var hosts = (result.Host ?? Libpq.DefaultHost).Split(',', StringSplitOptions.TrimEntries);
        if (!hosts.All(Host().IsMatch) || (ports.Length > 1 && ports.Length != hosts.Length))
            throw Malformed();
        var numbers = Array.ConvertAll(ports, port => port == "" ? 5432 : ushort.TryParse(port, out var number) && number > 0
            ? number
            : throw Malformed());

        result.Port = numbers[0];
        result.Host = string.Join(',', numbers.Length == 1
            ? hosts
            : hosts.Zip(numbers, (host, port) => host.Contains(':') ? $"[{host}]:{port}" : $"{host}:{port}"));

        // Npgsql refuses a choice among one host. Among several, ChatWeb has no use for a standby.
        if (hosts.Length == 1)
            result.Remove("Target Session Attributes");
        else
            result.TargetSessionAttributes ??= "read-write";
    }

    private static void FitKeepalives(NpgsqlConnectionStringBuilder result)
    {
        // Npgsql wants both or neither, so this is the usual default of a system.
        if (result is { TcpKeepAliveInterval: > 0, TcpKeepAliveTime: 0 })
            result.TcpKeepAliveTime = 7200;

        // psql passes over these on a socket, where Npgsql would fail.
        if (result.Host!.Split(',').Any(host => host is ['/' or '@', ..]))
            (result.TcpKeepAlive, result.TcpKeepAliveTime, result.TcpKeepAliveInterval) = (false, 0, 0);
    }

    private static Refusal Malformed() => Refusal.Invalid(Phrase.Verbatim(
        $"{Setting} must look like postgres://user:password@host:5432/database, 'host=host user=user dbname=database' " +
        "or Host=host;Username=user;Database=database. In a URL, write a password's / and ? as %2F and %3F."));

    // Either form can have the other's separator inside a password, so the way that the host is set off decides.
    [GeneratedRegex(@"^(host|server)\s*=[^=;]*;|;\s*(host|server)\s*=|^\S+;\S*$", RegexOptions.IgnoreCase)]
    private static partial Regex IsNpgsql();

    [GeneratedRegex(@"\b(password|pwd)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex SwallowedPassword();

    [GeneratedRegex(@"^[\w ]+\z")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"^([/@].+|[\w.:%\[\]-]+)\z")]
    private static partial Regex Host();
}
