using System.CommandLine;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Status;

namespace ChatWeb.Cli;

internal static class DoctorCommand
{
    // Longer than any check waits by itself.
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    public static Command Build(OpenSite open) =>
        new Command("doctor", "Check the set-up, and exit with 1 if something is wrong").Runs(open, async (site, _, _) =>
        {
            var report = await site.Get<SiteStatus>().Check(Timeout);
            Console.WriteLine($"ChatWeb {BuildInfo.Version}");
            foreach (var finding in report.Findings)
            {
                var severity = $"{finding.Severity}".ToLowerInvariant();
                Console.WriteLine(Terminal.Printable($"{severity,-8} {finding.Area.English}: {finding.Text.English}"));
            }

            var failing = report.Findings.Where(finding => finding.Severity == Severity.Problem).Select(finding => finding.Area).ToList();
            if (failing is not [])
                throw Refusal.Conflict($"Something is wrong with: {string.Join(", ", failing.Distinct())}.");
        });
}
