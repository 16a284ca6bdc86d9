using System.CommandLine;
using ChatWeb.Core;
using ChatWeb.Core.Files;
using ChatWeb.Core.Exports;
using ChatWeb.Core.Upkeep;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class DataCommands
{
    private static readonly Argument<string> File = new("FILE");

    public static Command Export(OpenSite open) =>
        new Command("export", "Write every conversation as a zip in Slack's layout") { File }.Does(open, async (site, parsed, _) =>
        {
            await MustHoldData(site);
            var count = await site.Get<SlackExport>().Write(parsed.GetRequiredValue(File));
            Console.WriteLine($"Exported {count:N0} messages to {parsed.GetValue(File)}.");
        });

    public static Command Backup(OpenSite open) =>
        new Command("backup", "Write one consistent file with all data and uploads") { File }.Does(open, async (site, parsed, _) =>
        {
            await MustHoldData(site);
            var missing = await site.Get<Backups>().Write(parsed.GetRequiredValue(File));
            if (missing.Count > 0)
            {
                throw Refusal.NotFound(
                    $"{parsed.GetValue(File)} was written, but without {missing.Count:N0} uploads (such as {missing[0]}) " +
                    $"that are not in {site.Get<IFileStore>()}. Check --data, Files:Folder and Files:S3.");
            }
            Console.WriteLine($"Backed up to {parsed.GetValue(File)}.");
        });

    public static Command Restore(OpenSite open)
    {
        var force = new Option<bool>("--force") { Description = "Replace the data that is there" };
        return new Command("restore", "Bring back everything in a backup") { File, force }.Does(open, async (site, parsed, _) =>
        {
            await site.Get<Restoring>().Restore(parsed.GetRequiredValue(File), parsed.GetValue(force), new IndexingProgress().Tell);
            Console.WriteLine($"Restored {parsed.GetValue(File)}.");
        });
    }

    // A mistyped folder opens as a new installation, whose empty file would replace the last good one.
    private static async Task MustHoldData(Site site)
    {
        if (!await site.Get<Backups>().HasData())
            throw Refusal.NotFound("This installation is empty, so nothing was written. Check --data and ConnectionStrings:Postgres.");
    }
}
