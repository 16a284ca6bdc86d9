using System.CommandLine;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import;
using ChatWeb.Core.Import.Slack;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Spectre.Console;

namespace ChatWeb.Cli;

internal static class ImportCommand
{
    public static Command Build(OpenSite open)
    {
        var path = new Argument<string>("PATH") { Description = "A Slack export, as a zip or a folder" };
        var join = new Option<string?>("--join") { Description = "Add this person to every open chat", HelpName = "USERNAME" };
        var dry = new Option<bool>("--dry-run") { Description = "Print the report, and change nothing" };
        return new("import", "Bring in history from elsewhere")
        {
            new Command("slack", "Import a Slack export. Running it again doubles nothing") { path, join, dry }
                .Runs(open, async (site, parsed, cancel) =>
                {
                    var joiner = parsed.GetValue(join) is { } username ? await site.Get<People>().Get(username) : null;
                    var options = new ImportOptions(joiner, parsed.GetValue(dry));
                    Task<ImportReport> Run(Action<double>? progress) =>
                        site.Get<SlackImporter>().Run(parsed.GetRequiredValue(path), options, progress, cancel);
                    var report = await (options.IsDryRun ? Run(progress: null) : AnsiConsole.Progress().StartAsync(display =>
                    {
                        var bar = display.AddTask("Importing");
                        return Run(share => bar.Value = share * 100);
                    }));
                    Console.WriteLine(options.IsDryRun ? $"A dry run: nothing was changed.\n{report}" : report);
                    if (report.Damage is { } damage)
                        throw Refusal.Invalid(damage);
                }),
        };
    }
}
