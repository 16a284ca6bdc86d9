using System.CommandLine;
using ChatWeb.Core.Retention;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class RetentionCommand
{
    public static Command Build(OpenSite open)
    {
        var dry = new Option<bool>("--dry-run") { Description = "Print how much would go, and delete nothing" };
        var apply = new Command("apply", "Delete what has passed its time, as a node does each hour") { dry };
        return new("retention", "Work with the retention rules")
        {
            apply.Runs(open, async (site, parsed, cancel) =>
            {
                var runner = site.Get<RetentionRunner>();
                var counts = parsed.GetValue(dry) ? await runner.Preview() : await runner.Run(cancel);
                Console.WriteLine(parsed.GetValue(dry) ? "A dry run: nothing was deleted. This would go:" : "Deleted:");
                Console.WriteLine($"Messages: {counts.Messages:N0}");
                Console.WriteLine($"Files: {counts.Files:N0} ({counts.FileBytes:N0} bytes)");
                Console.WriteLine($"IP addresses: {counts.IpAddresses:N0}");
            }),
        };
    }
}
