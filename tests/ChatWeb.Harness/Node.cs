using System.Collections.Concurrent;
using ChatWeb.Core.LocalServers;
using ChatWeb.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Harness;

/// <summary>The real site on a real port, inside the test's process.</summary>
internal sealed class Node : IAsyncDisposable, ILoggerProvider, ILogger
{
    private static readonly Lazy<string> PasswordHash = new(() => Core.Accounts.Password.Hash(Password).GetAwaiter().GetResult());

    private readonly Site site;

    private Node(Site site)
    {
        this.site = site;
        site.App.Lifetime.ApplicationStopping.Register(() => IsWhole = false);
    }

    public static string Password => "correct horse";

    public string Url => site.App.Urls.Single() + Get<BasePath>();

    public Servers Servers => site.Servers;

    /// <summary>False once it, or one of its services, has been stopped.</summary>
    public bool IsWhole { get; private set; } = true;

    public ConcurrentQueue<string> Errors { get; } = [];

    public static async Task<Node> Start(string dataFolder, params IEnumerable<string> settings)
    {
        var node = new Node(await Startup.SiteSetup.Open(
            dataFolder,
            ["--urls=http://127.0.0.1:0", "--Logging:Console:LogLevel:Default=None", "--Limits:MessagesPerMinute=0", .. settings]));
        node.Get<ILoggerFactory>().AddProvider(node);
        await node.site.App.StartAsync();
        return node;
    }

    public T Get<T>() => site.Get<T>();

    /// <summary>Ends one of its background services.</summary>
    public Task Stop<T>() where T : IHostedService
    {
        IsWhole = false;
        return Get<IEnumerable<IHostedService>>().OfType<T>().Single().StopAsync(default);
    }

    /// <summary>Everyone shares one password, because hashing it takes longer than most tests.</summary>
    public Task<Person> AddPerson(string username, string name = null, bool admin = false, bool guest = false) =>
        Get<Database>().Find<Person>(
            $"insert into people as p (username, name, password_hash, is_admin, is_guest) values (@username, @name, @hash, @admin, @guest) returning {Person.Columns}",
            new { username, name = name ?? username, hash = PasswordHash.Value, admin, guest });

    /// <summary>An account as an import leaves it.</summary>
    public Task<Person> AddUnclaimed(string username, string email = null, string name = null) => Get<Database>().Find<Person>(
        $"insert into people as p (username, name, imported_email) values (@username, @name, @email) returning {Person.Columns}",
        new { username, name = name ?? username, email });

    public async Task<Client> ClientOf(Person person, string url = null) =>
        new(url ?? Url, await Get<Credentials>().StartSignIn(person.Id), await Get<Credentials>().CreateToken(person, "Tests"));

    /// <summary>Makes every sign-in too old to count as recent.</summary>
    public Task AgeSignIns() => Get<Database>().Run(
        "update credentials set proved_at = now() - make_interval(mins => @RecentMinutes)", new { BrowserSessions.RecentMinutes });

    public async ValueTask DisposeAsync()
    {
        await site.App.StopAsync();
        await site.DisposeAsync();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void IDisposable.Dispose()
    {
    }

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
    {
        if (logLevel >= LogLevel.Error)
            Errors.Enqueue($"{formatter(state, exception)} {exception}");
    }
}
