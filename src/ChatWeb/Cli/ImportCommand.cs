using System.CommandLine;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Slack;
using ChatWeb.Hosting;
using Spectre.Console;

namespace ChatWeb.Cli;

internal static class ImportCommand
{
    private const int MostNamesListed = 20;

    public static Command Build(OpenSite open)
    {
        var path = new Argument<string>("PATH") { Description = "A Slack export, as a zip or a folder" };
        var join = new Option<string?>("--join") { Description = "Add this person to every open chat", HelpName = "USERNAME" };
        return new("import", "Bring in history from elsewhere")
        {
            new Command("slack", "Import a Slack export. Running it again adds only what is new") { path, join }
                .Does(open, async (site, parsed, cancel) =>
                {
                    var joiner = parsed.GetValue(join) is { } username ? await site.Get<People>().Get(username) : null;
                    var report = await AnsiConsole.Progress().StartAsync(display =>
                    {
                        var bar = display.AddTask("Importing");
                        return site.Get<SlackImport>().Run(parsed.GetRequiredValue(path), joiner, share => bar.Value = share * 100, cancel);
                    });

                    Print(report);
                    if (string.Join('\n', report.BrokenFiles) is { Length: > 0 } broken)
                        throw Refusal.Invalid($"The rest was imported, but these files are broken. Mend them and import again.\n{broken}");
                }),
        };
    }

    private static void Print(ImportReport report)
    {
        Console.WriteLine($"Read {report.Records:N0} records.");
        Console.WriteLine($"{report.Imported,10:N0} imported");
        Console.WriteLine($"{report.AlreadyPresent,10:N0} already present");
        foreach (var (reason, count) in report.Skipped)
            Console.WriteLine($"{count,10:N0} skipped: {reason}");
        Console.WriteLine(
            $"Added {report.ChatsAdded:N0} chats, {report.PeopleAdded:N0} people and bots, and {report.Reactions:N0} reactions.");

        var (unlisted, others) = (string.Join(", ", report.UnlistedFolders), report.OtherFiles);
        if (unlisted.Length > 0)
            Console.WriteLine($"No list names these folders, so each is a private, archived chat of its authors: {unlisted}");
        if (others.Count > 0)
        {
            var names = string.Join(", ", others.Take(MostNamesListed)) + (others.Count > MostNamesListed ? ", …" : "");
            Console.WriteLine($"Skipped {others.Count:N0} files that are not days: {names}");
        }
    }
}
