using System.Net;
using System.Text.RegularExpressions;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Files;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;

namespace ChatWeb.Hosting;

internal sealed partial record Settings(
    string? Postgres, string? Redis, FileSettings Files, IReadOnlyDictionary<PartialKind, TimeSpan> Ttls, int MemoryMegabytes,
    TimeSpan Heartbeat, TimeSpan Poll, Limits Limits, string PathBase, IReadOnlyList<IPNetwork> Proxies, bool PublicMetrics,
    string? MetricsToken, NotifySettings Notify, OidcSettings Oidc, LdapSettings Ldap, BackupSettings Backup)
{
    private static readonly Dictionary<string, string?> Defaults = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Cache:Messages"] = "00:02:00",
        ["Cache:History"] = "00:30:00",
        ["Cache:Inbox"] = "00:00:30",
        ["Cache:MemoryMegabytes"] = "64",
        ["Live:Heartbeat"] = "00:00:15",
        ["Live:Poll"] = "00:00:15",
        ["Limits:MessagesPerMinute"] = "600",
        ["Limits:MembersPerChat"] = "20000",
        ["Limits:StreamsPerPerson"] = "50",
        ["Limits:FileMegabytes"] = "100",
        ["Limits:ImportMegabytes"] = "20000",
        ["Limits:DiskReserveMegabytes"] = "500",
        ["Files:Folder"] = null,
        ["Backup:Folder"] = null,
        ["Backup:Every"] = "1d",
        ["Backup:Keep"] = "7",
        ["Metrics:Public"] = "false",
        ["Metrics:Token"] = null,
        ["Notify:Delay"] = "00:00:03",
        ["Notify:MailDelay"] = "00:15:00",
        ["Mail:Url"] = null,
        ["Mail:From"] = null,
        ["Mail:CertificateFile"] = null,
        ["Outbound:Proxy"] = null,
        ["Outbound:ProxyResolves"] = "false",
        ["PublicUrl"] = null,
        ["Oidc:Authority"] = null,
        ["Oidc:ClientId"] = null,
        ["Oidc:ClientSecret"] = null,
        ["Oidc:Name"] = null,
        ["Oidc:AdminGroup"] = null,
        ["Oidc:GroupsClaim"] = null,
        ["Oidc:Only"] = "false",
        ["Oidc:TrustEmail"] = "false",
        ["Logging:LogLevel:Microsoft"] = "Warning",
        ["Logging:LogLevel:Npgsql"] = "Warning",
        // This would repeat a cause that is already in the log with each probe of a load balancer.
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Error",
        // These would log request paths, and some paths hold a secret.
        ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = "None",
        // A failed start is reported by the command, in plain words.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
    };

    private static readonly string[] Lists = ["Proxies", "Outbound:Allow", "Outbound:NoProxy", .. OidcSettings.Lists, .. LdapSetting.Lists];

    public static string[] Names { get; } =
    [
        .. Defaults.Keys, .. S3Setting.Names, .. LdapSetting.Names, "PathBase", "ConnectionStrings:Postgres", "ConnectionStrings:Redis",
        .. Lists,
    ];

    /// <summary>Later sources win: the defaults, appsettings.json in the data folder, the environment, the command line.</summary>
    public static Settings Read(ConfigurationManager configuration, DataFolder data, string[] arguments)
    {
        configuration.Sources.Insert(0, new Microsoft.Extensions.Configuration.Memory.MemoryConfigurationSource { InitialData = Defaults });
        configuration.AddJsonFile(data[SettingsFile.Name], optional: true).AddEnvironmentVariables().AddCommandLine(arguments);

        RefuseUnknown(configuration);

        int Number(string name, int min) => int.TryParse(configuration[name], out var number) && number >= min
            ? number
            : throw Refusal.BadSetting(name, configuration[name], $"a whole number, {min} or more");

        TimeSpan Interval(string name, TimeSpan min) => Duration.Parse(name, configuration[name]) is var interval && interval >= min
            ? interval
            : throw Refusal.BadSetting(name, configuration[name], $"at least {Duration.Write(min)}");

        string? Folder(string name) => configuration[name] is { Length: > 0 } folder ? Path.GetFullPath(folder) : null;

        var pathBase = ReadPathBase(configuration["PathBase"]?.TrimEnd('/') ?? "");
        return new(
            configuration.GetConnectionString("Postgres"),
            configuration.GetConnectionString("Redis"),
            new(Folder("Files:Folder") ?? data["uploads"], S3Setting.Read(configuration), data["scratch"]),
            Enum.GetValues<PartialKind>()
                .ToDictionary(kind => kind, kind => Duration.Parse($"Cache:{kind}", configuration[$"Cache:{kind}"])),
            Number("Cache:MemoryMegabytes", 0),
            Interval("Live:Heartbeat", TimeSpan.FromMilliseconds(100)),
            Interval("Live:Poll", TimeSpan.FromMilliseconds(100)),
            new(
                Number("Limits:MessagesPerMinute", 0), Number("Limits:MembersPerChat", 1), Number("Limits:StreamsPerPerson", 1),
                Number("Limits:FileMegabytes", 1), Number("Limits:ImportMegabytes", 1), Number("Limits:DiskReserveMegabytes", 0)),
            pathBase,
            NetworkSetting.Read(configuration, "Proxies"),
            SwitchSetting.Read(configuration, "Metrics:Public") == true,
            configuration["Metrics:Token"]?.Trim() is { Length: > 0 } token ? token : null,
            NotifySetting.Read(configuration, pathBase),
            OidcSettings.Read(configuration),
            LdapSetting.Read(configuration),
            new(Folder("Backup:Folder"), Interval("Backup:Every", TimeSpan.FromSeconds(1)), Number("Backup:Keep", 1)));
    }

    // A mistyped name, or a list where one value belongs, would otherwise be passed over in silence.
    private static void RefuseUnknown(ConfigurationManager configuration)
    {
        static bool IsBucket(string path) => path.Equals(S3Setting.Section, StringComparison.OrdinalIgnoreCase);

        string[] sections =
            ["Cache", "Live", "Limits", "Files", S3Setting.Section, "Metrics", "Notify", "Mail", "Outbound", "Oidc", "Ldap", "Backup"];
        foreach (var section in sections)
        {
            var known = Names.Where(name => name.StartsWith($"{section}:", StringComparison.Ordinal)).ToList();
            var given = configuration.GetSection(section).GetChildren().Where(each => each.Value is not null || !IsBucket(each.Path));
            if (given.Select(each => each.Path).Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
                throw Refusal.Invalid($"{unknown} is not a setting. Expected one of: {string.Join(", ", known)}.");
        }
        foreach (var name in Names.Except(Lists))
        {
            if (configuration.GetSection(name).GetChildren().Any())
                throw Refusal.Invalid($"{name} takes one value, not a list or an object.");
        }
    }

    private static string ReadPathBase(string text) =>
        PathSegments().IsMatch(text) ? text : throw Refusal.BadSetting("PathBase", text, "a path such as /chat");

    [GeneratedRegex(@"^(/[A-Za-z0-9_-][A-Za-z0-9._-]*)*\z")]
    private static partial Regex PathSegments();
}
