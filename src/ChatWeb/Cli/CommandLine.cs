using System.CommandLine;
using System.ComponentModel;
using System.Net.Sockets;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Npgsql;

namespace ChatWeb.Cli;

internal delegate Task SiteAction(Site site, ParseResult parsed, CancellationToken cancel);

internal static class CommandLine
{
    // A command's output may be a token that a script reads.
    public const string LogToStandardError = "--Logging:Console:LogToStandardErrorThreshold=Trace";

    public static readonly Option<string?> Data = new("--data") { Description = "The data folder", HelpName = "DIR", Recursive = true };

    /// <summary>The arguments of the form --Section:Name=value.</summary>
    public static string[] Settings => [.. Environment.GetCommandLineArgs().Where(IsSetting)];

    public static Command Build(OpenSite open)
    {
        var root = new Command("chatweb", "A self-hosted team chat. Any setting can be given as --Section:Name=value.")
        {
            Data,
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            Serve.Configure(new("serve", "Run the site (the default command)"), open),
            PeopleCommands.User(open),
            PeopleCommands.Token(open),
            LdapCommand.Build(open),
            RetentionCommand.Build(open),
            CacheCommand.Build(open),
            DoctorCommand.Build(open),
            BotCommands.Build(open),
            EmojiCommand.Build(open),
            ImportCommand.Build(open),
            DataCommands.Export(open),
            DataCommands.Backup(open),
            DataCommands.Restore(open),
        };
        return Serve.Configure(root, open);
    }

    public static async Task<int> Run(string[] arguments, OpenSite open)
    {
        var root = Build(open);

        try
        {
            // Settings are split off first, so that a mistyped command or option is still an error.
            return await root.Parse([.. arguments.Where(argument => !IsSetting(argument))], new() { ResponseFileTokenReplacer = null })
                .InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
        }
        catch (Exception error) when (Explain(error) is { } reason)
        {
            await Console.Error.WriteLineAsync($"chatweb: {reason}");
            return 1;
        }
    }

    /// <summary>Sets a command's action, which runs after the database is opened and migrated.</summary>
    public static Command Runs(this Command command, OpenSite open, SiteAction action)
    {
        command.SetAction(async (parsed, cancel) =>
        {
            await using var site = await open(parsed.GetValue(Data), [.. Settings, LogToStandardError]);
            await action(site, parsed, cancel);
        });
        return command;
    }

    /// <summary>A command does not listen, so until an admin has signed in, this is where a node would.</summary>
    public static Task<string> UrlForLinks(this Site site)
    {
        site.Get<PublicUrl>().Listening = Serve.DefaultUrl + site.Get<BasePath>();
        return site.Get<PublicUrl>().Get();
    }

    private static bool IsSetting(string argument) => argument.Split('=', 2) is [['-', '-', >= 'A' and <= 'Z', ..], _];

    private static string? Explain(Exception error) => error switch
    {
        Refusal { Kind: RefusalKind.DiskFull } =>
            $"{error.Message} Free some space for the data folder and Files:Folder, or lower Limits:DiskReserveMegabytes.",
        UnauthorizedAccessException => $"{error.Message} This command runs as the user {Environment.UserName}.",
        Refusal or S3Exception or IOException or Win32Exception => error.Message,
        InvalidDataException => $"{error.Message} {error.GetBaseException().Message}",
        NpgsqlException { InnerException: SocketException or TimeoutException } =>
            $"Cannot use PostgreSQL: {Database.Explain(error)}. Check that it runs, and ConnectionStrings:Postgres.",
        NpgsqlException => $"Cannot use PostgreSQL: {Database.Explain(error)}",
        OperationCanceledException => "Interrupted.",
        _ => null,
    };
}
