using ChatWeb.Core;
using StackExchange.Redis;

namespace ChatWeb.Caching;

/// <param name="Setting">StackExchange.Redis options, or a redis:// or rediss:// URL.</param>
internal sealed record RedisAddress(string? Setting)
{
    public ConfigurationOptions? Parse()
    {
        if (Setting is null)
            return null;
        try
        {
            var options = Setting.Contains("://") ? FromUrl(new Uri(Setting)) : ConfigurationOptions.Parse(Setting);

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
            // The value stays out of the message, because it may hold a password.
            throw Refusal.Invalid("ConnectionStrings:Redis must look like redis://:password@host:6379/0 or host:6379,password=password.");
        }
    }

    private static ConfigurationOptions FromUrl(Uri url)
    {
        var login = url.UserInfo.Split(':', 2).Select(part => part.Length > 0 ? Uri.UnescapeDataString(part) : null).ToArray();
        return new()
        {
            EndPoints = { { url.DnsSafeHost, url.Port > 0 ? url.Port : 6379 } },
            Ssl = url.Scheme switch { "redis" => false, "rediss" => true, _ => throw new FormatException() },
            User = login.Length == 2 ? login[0] : null,
            Password = login[^1],
            DefaultDatabase = url.AbsolutePath.Length > 1 ? int.Parse(url.AbsolutePath[1..]) : null,
        };
    }
}
