using System.CommandLine;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Spectre.Console;

namespace ChatWeb.Cli;

internal static class ImportCommand
{
    public static Command Build(OpenSite open) => new("import", "Bring in history from elsewhere")
    {
        From(open, ImportSource.Slack, "A Slack export, as a zip or a folder"),
        From(open, ImportSource.Mattermost, "A Mattermost bulk export, as a zip, a folder or a JSONL file"),
    };

    private static Command From(OpenSite open, ImportSource source, string whatPathIs)
    {
        var path = new Argument<string>("PATH") { Description = whatPathIs };
        var join = new Option<string?>("--join") { Description = "Add this person to every open chat", HelpName = "USERNAME" };
        var dry = new Option<bool>("--dry-run") { Description = "Print the report, and change nothing" };
        var description = $"Import a {source} export. Running it again doubles nothing";

        return new Command($"{source}".ToLowerInvariant(), description) { path, join, dry }
            .Runs(open, async (site, parsed, cancel) =>
            {
                var joiner = parsed.GetValue(join) is { } username ? await site.Get<People>().Get(username) : null;
                var options = new ImportOptions(joiner, parsed.GetValue(dry), Source: source);
                Task<ImportReport> Run(Action<double>? progress) =>
                    site.Get<Importer>().Run(parsed.GetRequiredValue(path), options, progress, cancel);

                var report = await (options.IsDryRun ? Run(progress: null) : AnsiConsole.Progress().StartAsync(display =>
                {
                    var bar = display.AddTask("Importing");
                    return Run(share => bar.Value = share * 100);
                }));
                Console.WriteLine(options.IsDryRun ? $"A dry run: nothing was changed.\n{report}" : report);
                if (report.Damage is { } damage)
                    throw Refusal.Invalid(damage);
            });
    }
}
