namespace ChatWeb.Core.Storage;

internal static class PostgresAddress
{
    private static readonly Dictionary<string, string> UrlOptions = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["connect_timeout"] = "Timeout",
    };

    /// <summary>Turns Npgsql keywords or a postgres:// URL into a connection string with ChatWeb's defaults under it.</summary>
    public static string Parse(string setting)
    {
        var result = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "chatweb",
            MaxPoolSize = 20,
            MaxAutoPrepare = 64,
            NoResetOnClose = true,
            Timeout = 5,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        try
        {
            foreach (var (key, value) in setting.Contains("://") ? FromUrl(new Uri(setting)) : new NpgsqlConnectionStringBuilder(setting))
                result[key] = value;
            return result.Host is { Length: > 0 } ? result.ToString() : throw new FormatException();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The value stays out of the message, because it may hold a password.
            throw Refusal.Invalid(
                "ConnectionStrings:Postgres must look like postgres://user:password@host:5432/database " +
                "or Host=host;Username=user;Password=password;Database=database.");
        }
    }

    private static IEnumerable<KeyValuePair<string, object?>> FromUrl(Uri url)
    {
        if (url.Scheme is not ("postgres" or "postgresql"))
            throw new FormatException();
        yield return new("Host", Uri.UnescapeDataString(url.Host.Trim('[', ']')));
        if (url.Port > 0)
            yield return new("Port", url.Port);
        if (url.AbsolutePath.Length > 1)
            yield return new("Database", Uri.UnescapeDataString(url.AbsolutePath[1..]));
        foreach (var (key, value) in ((string[])["Username", "Password"]).Zip(url.UserInfo.Split(':', 2)))
            yield return new(key, Uri.UnescapeDataString(value));

        foreach (var option in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (option.Split('=', 2) is not [var key, var value])
                throw new FormatException();
            yield return new(
                UrlOptions.GetValueOrDefault(key, key.Replace('_', ' ')),
                Uri.UnescapeDataString(key == "sslmode" ? value.Replace("-", "") : value));
        }
    }
}
