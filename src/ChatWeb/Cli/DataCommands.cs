using System.CommandLine;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class DataCommands
{
    private static readonly Argument<string> File = new("FILE");

    public static Command Export(OpenSite open)
    {
        var user = new Option<string>("--user") { Description = "Write this person's own data instead, as JSON and as a page" };
        var chat = new Option<string>("--chat") { Description = "Only this chat, by its id or a group's name" };
        var from = new Option<string>("--from") { Description = "Only messages from this day on, as 2026-01-31 in UTC" };
        var to = new Option<string>("--to") { Description = "Only messages up to and including this day" };
        var command = new Command("export", "Write every conversation as a zip in Slack's layout") { File, user, chat, from, to };
        return command.Runs(open, async (site, parsed, _) =>
        {
            await EnsureHasData(site);
            ChatId? only = parsed.GetValue(chat) is { } name ? await site.Get<ChatDirectory>().Named(name) : null;
            var (path, scope) = (parsed.GetRequiredValue(File), ExportScope.Of(only, parsed.GetValue(from), parsed.GetValue(to)));
            var (count, missing) = await (parsed.GetValue(user) is { } username
                ? ExportPerson(site, path, username, scope)
                : site.Get<SlackExporter>().Write(path, scope));
            EnsureNoneMissing(site, path, missing);
            Console.WriteLine($"Exported {count:N0} messages to {path}.");
        });
    }

    public static Command Backup(OpenSite open)
    {
        var target = new Argument<string>("PATH") { Description = "A file, or a folder in which to make one with the time in its name" };
        var command = new Command("backup", "Write one consistent file with all data and uploads") { target };
        return command.Runs(open, async (site, parsed, stop) =>
        {
            await EnsureHasData(site);
            var (path, database) = (parsed.GetRequiredValue(target), site.Get<Database>());
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                Directory.CreateDirectory(path, DataFolder.OwnerOnly);
                path = new BackupFolder(path, (await Installation.Read(database)).Id).NewFile(BackupKind.Manual, await database.Now());
            }

            var missing = await site.Get<BackupWriter>().Write(path, cancel: stop);
            if (missing is [])
                Console.WriteLine($"Backed up to {path}.");
            if (site.Get<SettingsFile>().Path is var settings && Path.Exists(settings))
                Console.WriteLine($"The backup includes {settings}, with any passwords in that.");
            EnsureNoneMissing(site, path, missing);
        });
    }

    public static Command Restore(OpenSite open)
    {
        var force = new Option<bool>("--force") { Description = "Replace the data that is there" };
        return new Command("restore", "Bring back everything in a backup") { File, force }.Runs(open, async (site, parsed, _) =>
        {
            var settings = await site.Get<BackupRestorer>()
                .Restore(parsed.GetRequiredValue(File), parsed.GetValue(force), new IndexingProgress().Report);
            Console.WriteLine($"Restored {parsed.GetValue(File)}.");
            Console.WriteLine(Describe(settings, site.Get<SettingsFile>().Path));
        });
    }

    private static async Task<ExportReport> ExportPerson(Site site, string path, string username, ExportScope scope)
    {
        var person = await site.Get<People>().Get(username);
        var report = await site.Get<PersonalDataExporter>().Write(path, person, scope);
        await site.Get<Database>().Audit(new(AuditAction.Exported, Actor: null, person.Id, Variant: "Person"));
        return report;
    }

    private static string Describe(RestoredSettings settings, string path) => settings switch
    {
        { Outcome: SettingsOutcome.NotInBackup } => $"The backup has no {SettingsFile.Name}, so settings such as mail were not restored.",
        { Outcome: SettingsOutcome.KeptOwn } => $"Left {path} as it is. The backup's own {SettingsFile.Name} is in the zip.",
        { LeftOut: [] } => $"Wrote {path} from the backup. A node reads it when it starts.",
        _ => $"Wrote {path} from the backup, without {string.Join(" and ", settings.LeftOut)}. A node reads it when it starts.",
    };

    private static void EnsureNoneMissing(Site site, string path, List<string> missing)
    {
        if (missing is [var first, ..])
        {
            throw Refusal.NotFound(
                $"{path} was written, but without {missing.Count:N0} uploads (such as {first}) " +
                $"that are not in {site.Get<IFileStore>()}. Check --data, Files:Folder and Files:S3.");
        }
    }

    // A mistyped folder opens as a new installation, whose empty file would replace the last good one.
    private static async Task EnsureHasData(Site site)
    {
        if (!await site.Get<BackupWriter>().HasData())
            throw Refusal.NotFound("This installation is empty, so nothing was written. Check --data and ConnectionStrings:Postgres.");
    }
}
