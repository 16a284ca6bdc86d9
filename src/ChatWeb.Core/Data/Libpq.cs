using System.Text.RegularExpressions;

namespace ChatWeb.Core.Data;

/// <summary>The connection strings of psql and its library. Npgsql reads neither of their forms.</summary>
internal static partial class Libpq
{
    private static readonly string[] AuthMethods = ["Password", "MD5", "GSS", "SSPI", "ScramSHA256", "None"];

    public static string DefaultHost =>
        Environment.GetEnvironmentVariable("PGHOST") ?? (Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp");

    /// <summary>System.Uri would refuse several hosts, and a socket's folder as the host.</summary>
    public static Dictionary<string, string>? FromUrl(string text)
    {
        if (Url().Match(text) is not { Success: true, Groups: var url })
            return null;

        var servers = url["servers"].Value.Split(',').Select(server => Server().Match(server).Groups).ToList();
        return Collect(
            [
                ("user", url["user"].Value), ("password", url["password"].Value), ("dbname", url["dbname"].Value),
                ("host", string.Join(',', servers.Select(server => server["host"].Value))),
                ("port", string.Join(',', servers.Select(server => server["port"].Value))),
                .. Pairs(url),
            ],
            Uri.UnescapeDataString);
    }

    public static Dictionary<string, string>? FromKeywords(string text) => Keywords().Match(text) is { Success: true } match
        ? Collect(Pairs(match.Groups), value => Escaped().Replace(value, "$1"))
        : null;

    /// <returns>Npgsql's keyword and value, or null for an option that only tunes what Npgsql leaves to the system.</returns>
    public static (string Keyword, string Value)? ToNpgsql(string name, string value) => name switch
    {
        "user" => ("Username", value),
        "dbname" => ("Database", value),
        "connect_timeout" => ("Timeout", value),
        "keepalives" => ("Tcp Keepalive", $"{IsOn(value)}"),
        "keepalives_idle" => ("Tcp Keepalive Time", value),
        "keepalives_interval" => ("Tcp Keepalive Interval", value),
        "target_session_attrs" => ("Target Session Attributes", value),
        "load_balance_hosts" => ("Load Balance Hosts", $"{value == "random" || IsOn(value)}"),
        "gssencmode" => ("GSS Encryption Mode", value),
        "krbsrvname" => ("Kerberos Service Name", value),
        "require_auth" => ("Require Auth", AuthMethods.Aggregate(value.Replace("-", ""), AsWritten)),
        "sslmode" => ("SSL Mode", value.Replace("-", "")),
        "ssl" or "requiressl" => ("SSL Mode", IsOn(value) ? "Require" : "Prefer"),
        "sslnegotiation" => ("SSL Negotiation", value),
        "sslrootcert" => value == "system" ? ("SSL Mode", "VerifyFull") : ("Root Certificate", value),
        "sslcert" => ("SSL Certificate", value),
        "sslkey" => ("SSL Key", value),
        "sslpassword" => ("SSL Password", value),
        // Not psql's, but the flag that hosted databases hand out. A prepared statement stays on one of the pooler's connections.
        "pgbouncer" => ("Max Auto Prepare", ServerCheck.PreparedFor(transactionMode: IsOn(value))),
        "client_encoding" or "fallback_application_name" or "keepalives_count" or "tcp_user_timeout" or "sslcompression" or "sslsni" =>
            null,
        _ => (name.Replace('_', ' '), value),
    };

    private static string AsWritten(string text, string word) => text.Replace(word, word, StringComparison.OrdinalIgnoreCase);

    private static bool IsOn(string value) => value switch { "1" => true, "0" or "disable" => false, _ => bool.Parse(value) };

    private static IEnumerable<(string, string)> Pairs(GroupCollection groups) =>
        groups["name"].Captures.Zip(groups["value"].Captures, (name, value) => (name.Value, value.Value));

    private static Dictionary<string, string> Collect(IEnumerable<(string Name, string Value)> pairs, Func<string, string> unescape)
    {
        var options = new Dictionary<string, string>();
        foreach (var (name, value) in pairs)
            options[Uri.UnescapeDataString(name).ToLowerInvariant()] = unescape(value);

        // Npgsql has one name for both jobs, so the address wins unless the certificate must match the name.
        if (options.Remove("hostaddr", out var address) && address != ""
            && !(options.GetValueOrDefault("sslmode") == "verify-full" && options.GetValueOrDefault("host") is { Length: > 0 }))
        {
            options["host"] = address;
        }
        return options;
    }

    [GeneratedRegex(
        """
        ^postgres(ql)?://
        ((?<user>[^:/?]*) (:(?<password>[^/?]*|[^/=]*))? @)?
        (?<servers>[^/?@]*) (/(?<dbname>[^?]*))?
        (\? ((?<name>[^=&]+) = (?<value>[^&]*) (&|\z))*)? \z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    [GeneratedRegex(@"^(\[(?<host>[^\]]*)\]|(?<host>[^:]*))(:(?<port>.*))?\z")]
    private static partial Regex Server();

    [GeneratedRegex(@"^(?>(?<name>\w+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?<value>(\\.|[^\s\\'])(\\.|[^\s\\])*|\z))\s*)+\z")]
    private static partial Regex Keywords();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();
}
