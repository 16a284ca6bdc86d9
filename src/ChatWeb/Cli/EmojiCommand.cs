using System.CommandLine;
using ChatWeb.Core.Import;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class EmojiCommand
{
    public static Command Build(OpenSite open)
    {
        var path = new Argument<string>("PATH") { Description = "A folder or a zip of pictures, each named as its emoji" };
        var dry = new Option<bool>("--dry-run") { Description = "Print the report, and change nothing" };
        var import = new Command("import", "Add a custom emoji for each picture. It replaces none") { path, dry };
        return new("emoji", "Work with custom emoji")
        {
            import.Runs(open, async (site, parsed, cancel) =>
            {
                using var archive = ExportArchive.Open(parsed.GetRequiredValue(path), site.Get<Limits>());
                var pictures = EmojiImporter.In(archive).ToAsyncEnumerable();
                var report = await site.Get<EmojiImporter>().Add(pictures, creator: null, parsed.GetValue(dry), cancel);
                if (parsed.GetValue(dry))
                    Console.WriteLine("A dry run: nothing was changed.");
                Console.WriteLine($"Added: {report.Added:N0}");
                Console.WriteLine($"Already present: {report.Present:N0}");
                if (report.Refused is not [])
                {
                    var reasons = report.Refused.Select(each => $"{each.File}: {each.Reason.English}");
                    throw Refusal.Invalid($"These files cannot be added:\n{string.Join('\n', reasons)}");
                }
            }),
        };
    }
}
