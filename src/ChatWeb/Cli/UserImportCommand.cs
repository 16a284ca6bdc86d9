using System.CommandLine;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Provisioning;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class UserImportCommand
{
    private static readonly Argument<string> File = new("FILE") { Description = "A CSV file, or a list of addresses" };
    private static readonly Option<bool> Dry = new("--dry-run") { Description = "Print what would happen, and change nothing" };

    private static readonly Option<bool> Invite = new("--invite")
    {
        Description = "Mail a link to each who is not in yet and has none. Without mail, print the links as CSV",
    };

    public static Command Build(OpenSite open) =>
        new Command("import", "Add people, and complete imported accounts. Running it again changes nothing") { File, Dry, Invite }
            .Runs(open, Run);

    private static async Task Run(Site site, ParseResult parsed, CancellationToken cancel)
    {
        await using var file = System.IO.File.OpenRead(parsed.GetRequiredValue(File));
        var (list, importer) = (UserList.Parse(await UserList.ReadText(file, cancel)), site.Get<UserImporter>());
        var (isDry, invites) = (parsed.GetValue(Dry), parsed.GetValue(Invite));
        var rows = await (isDry ? importer.Plan(list) : importer.Import(by: null, list, cancel));

        // The links then have standard output to themselves.
        var report = invites && !isDry && !site.Get<Mailer>().IsOn ? Console.Error : Console.Out;
        foreach (var line in Describe(list, rows, isDry))
            await report.WriteLineAsync(Terminal.Printable(line));
        if (invites && !isDry)
            await GiveLinks(site, rows, report);
        if (rows.Count(row => row.Outcome == RowOutcome.Bad) is > 0 and var bad)
            throw Refusal.Invalid($"Rows with a problem: {bad:N0}. Mend them, and run this again.");
    }

    private static IEnumerable<string> Describe(UserList list, List<PlannedRow> rows, bool isDry)
    {
        if (isDry)
            yield return "A dry run: nothing was changed.";
        if (list.IgnoredColumns is not [])
            yield return $"Columns that are not used: {string.Join(", ", list.IgnoredColumns)}.";
        foreach (var row in rows.Where(row => row.Outcome != RowOutcome.Keep || row.Note is not null))
        {
            var what = row.Outcome switch
            {
                RowOutcome.Add => $"add @{row.Username} ({row.Changes.Name})",
                RowOutcome.Complete => $"complete @{row.Account!.Username}",
                RowOutcome.Keep => $"keep {(row.Account is null ? row.Row.Text : $"@{row.Username}")}",
                _ => $"leave out '{row.Row.Text}'",
            };
            yield return $"Row {row.Row.Number}: {what}{(row.Details.English == "" ? "" : $": {row.Details}")}. {row.Note}".TrimEnd();
        }
        int Count(RowOutcome outcome) => rows.Count(row => row.Outcome == outcome);
        yield return $"New: {Count(RowOutcome.Add):N0}. Matched and changed: {Count(RowOutcome.Complete):N0}. " +
            $"Unchanged: {Count(RowOutcome.Keep):N0}. Left out: {Count(RowOutcome.Bad):N0}.";
    }

    private static async Task GiveLinks(Site site, List<PlannedRow> rows, TextWriter report)
    {
        var listed = rows.Select(row => row.Username).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var waiting = (await site.Get<AccountList>().All())
            .Where(account => account is { IsWaiting: true, HasLink: false } && listed.Contains(account.Username))
            .Select(account => account.Id).ToList();
        if (site.Get<Mailer>().IsOn)
        {
            var queued = await site.Get<WelcomeLinks>().Mail(by: null, waiting);
            await report.WriteLineAsync($"Mails queued for a running node to send: {queued:N0}. No address: {waiting.Count - queued:N0}.");
            return;
        }
        var links = await site.Get<WelcomeLinks>().Make(by: null, waiting);
        await report.WriteLineAsync($"Mail:Url is not set, so the links are printed. New links: {links.Count:N0}.");
        Console.Write(LinksFile.Write(links, await site.UrlForLinks()));
    }
}
