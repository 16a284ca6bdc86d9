using System.CommandLine;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class LdapCommand
{
    public static Command Build(OpenSite open)
    {
        var dry = new Option<bool>("--dry-run") { Description = "Print what would change, and change nothing" };
        var force = new Option<bool>("--force") { Description = "Go on however many people have left" };
        return new("ldap", "Work with the LDAP directory")
        {
            new Command("sync", "Sync names and teams, and deactivate leavers, as a node does each hour") { dry, force }
                .Runs(open, async (site, parsed, _) =>
                {
                    var report = await site.Get<LdapSync>().Run(parsed.GetValue(dry), parsed.GetValue(force));
                    if (parsed.GetValue(dry))
                        Console.WriteLine("A dry run: nothing was changed.");
                    foreach (var line in report.Lines)
                        Console.WriteLine(line.English);
                    if (report.Problems is not [])
                        throw Refusal.Undelivered(string.Join('\n', report.Problems.Select(problem => problem.Message)));
                }),
        };
    }
}
