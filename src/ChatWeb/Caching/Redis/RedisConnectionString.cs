using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.WebUtilities;
using StackExchange.Redis;

namespace ChatWeb.Caching.Redis;

/// <summary>Reads ConnectionStrings:Redis. No message repeats a value, because it may hold a password.</summary>
/// <param name="Setting">StackExchange.Redis options, or a redis:// or rediss:// URL with such options as its query.</param>
internal sealed partial record RedisConnectionString(string? Setting)
{
    private const string Name = "ConnectionStrings:Redis";

    /// <param name="warn">Receives unknown URL options. Hosting providers often add options meant for other clients.</param>
    public ConfigurationOptions? Parse(Action<string> warn)
    {
        if (Setting is null)
            return null;
        try
        {
            var options = Setting.Contains("://") ? FromUrl(new Uri(Setting), warn) : FromOptions(Setting);

            // With the library's defaults, a stopped Redis holds every page for ten seconds.
            options.AbortOnConnectFail = false;
            options.BacklogPolicy = BacklogPolicy.FailFast;
            options.ConnectTimeout = 2000;
            options.ConnectRetry = 1;
            options.ReconnectRetryPolicy = new LinearRetry(1000);
            options.AllowAdmin = true; // for INFO
            return options.EndPoints.Count > 0 ? options : throw new FormatException();
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw Invalid($"{Name} must look like redis://:password@host:6379/0 or host:6379,password=password.");
        }
    }

    private static Refusal Invalid(string reason) => Refusal.Invalid(Phrase.Verbatim(reason));

    private static ConfigurationOptions FromOptions(string text) =>
        text.Split(',').Where(part => Option().IsMatch(part)).Select(ProblemWith).FirstOrDefault(fault => fault is not null) is { } fault
            ? throw Invalid($"{fault}.")
            : ConfigurationOptions.Parse(text);

    private static ConfigurationOptions FromUrl(Uri url, Action<string> warn)
    {
        var query = QueryHelpers.ParseQuery(url.Query);
        var database = url.AbsolutePath.Length > 1 ? url.AbsolutePath[1..] : query.GetValueOrDefault("db").FirstOrDefault();
        var extras = query.Where(option => option.Key is not ("db" or "password"))
            .Select(option => $"{option.Key}={option.Value}").ToLookup(ProblemWith);
        foreach (var fault in extras.Select(group => group.Key).OfType<string>())
            warn($"{fault}, so it has no effect.");

        var login = url.UserInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null).ToArray();
        var options = ConfigurationOptions.Parse(string.Join(',', extras[null].Prepend("abortConnect=false")));
        options.EndPoints.Add(url.DnsSafeHost, url.Port > 0 ? url.Port : 6379);
        options.Ssl |= url.Scheme switch { "redis" => false, "rediss" => true, _ => throw new FormatException() };
        options.User = (login.Length == 2 ? login[0] : null) ?? options.User;
        options.Password = login[^1] ?? query.GetValueOrDefault("password").FirstOrDefault();
        if (database is not null)
        {
            options.DefaultDatabase = ushort.TryParse(database, out var number)
                ? number
                : throw Invalid($"The database in {Name} must be a number, as in redis://host:6379/0.");
        }
        return options;
    }

    private static string? ProblemWith(string option)
    {
        var name = option.Split('=')[0].Trim();
        try
        {
            // The library would take what follows a comma for a host.
            ConfigurationOptions.Parse(option.Contains(',') ? throw new ArgumentException("It has a comma.") : option);
            return null;
        }
        catch (ArgumentException error)
        {
            return error.Message.Contains("not supported")
                ? $"{Name} has the option '{name}', which ChatWeb does not know"
                : $"{Name} gives the option '{name}' a value that it cannot have";
        }
    }

    [GeneratedRegex(@"^\s*\w+\s*=")]
    private static partial Regex Option();
}
