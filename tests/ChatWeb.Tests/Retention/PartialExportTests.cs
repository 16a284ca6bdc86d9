using System.Globalization;
using System.IO.Compression;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using CsvHelper;

namespace ChatWeb.Tests.Retention;

/// <summary>Exports of one chat, of some days, and of the audit log.</summary>
public class PartialExportTests : SiteTest
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task An_export_of_a_chat_and_some_days_holds_only_those_and_their_people_and_can_be_imported()
    {
        var other = await NewChat("Other");
        foreach (var content in new[] { "too early", "first day", "last day", "too late" })
        {
            await AgeBy(days: 1);
            await Task.WhenAll(SendMessage(content), SendMessage("elsewhere", other));
        }
        var days = await Get<Database>().List<string>(
            "select to_char(to_timestamp(created / 1000000) at time zone 'UTC', 'YYYY-MM-DD') from messages where chat_id = @General order by created",
            new { General });

        await Command("export", Folder["part.zip"], "--chat", "general", "--from", days[1], "--to", days[2]).Success();

        using (var zip = await ZipFile.OpenReadAsync(Folder["part.zip"]))
            Assert.DoesNotMatch("mei|Other", string.Concat(zip.Entries.Select(entry => PersonalDataTests.Text(zip, entry.FullName))));
        var fresh = await StartEmptyInstallation();
        await fresh.Get<Importer>().Run(Folder["part.zip"]);
        Assert.Equal(["first day", "last day"], await fresh.Get<Database>().List<string>("select content from messages order by created"));
    }

    [Theory]
    [InlineData("yesterday", "2026-02-01", "--from is 'yesterday'")]
    [InlineData("2026-02-01", "2026-02-30", "--to is '2026-02-30'")]
    [InlineData("2026-02-02", "2026-02-01", "--from is after --to")]
    public void A_bad_range_is_refused(string from, string to, string words) =>
        Assert.Contains(words, Assert.Throws<Refusal>(() => ExportScope.Of(null, from, to)).Message);

    [Fact]
    public async Task A_name_that_two_groups_have_is_refused_with_their_ids()
    {
        var namesake = await NewChat("General", ChatKind.Private);

        var refusal = await Assert.ThrowsAsync<Refusal>(() => Get<ChatDirectory>().Named("General"));

        Assert.Contains($"{General}, {namesake}", refusal.Message);
        Assert.Equal(namesake, await Get<ChatDirectory>().Named($"{namesake}"));
    }

    [Fact]
    public async Task The_audit_log_comes_whole_as_CSV_by_its_filter_and_no_cell_is_a_formula()
    {
        await Get<PersonRenamer>().Rename(Gael.Id, "=1+1, \"Gaël\"");
        await Get<Database>().InTransaction(transaction => transaction.AuditAll(
            [.. Enumerable.Repeat(new AuditEntry(AuditAction.SignedIn, Gael.Id, IpAddress: "192.0.2.1"), 2500)]));

        var link = (await AsAda.Get("/admin/record?topic=SignIns&q=@gael")).Attribute("a[download]", "href");
        using var csv = new CsvReader(new StringReader((await AsAda.Get(link)).Is(200).Text), CultureInfo.InvariantCulture);

        var rows = csv.GetRecords(new { actor = "", ip_address = "", description = "" }).ToList();
        Assert.Equal(2500, rows.Count);
        Assert.Equal(new { actor = "gael", ip_address = "192.0.2.1", description = "'=1+1, \"Gaël\" signed in" }, Assert.Single(rows.Distinct()));
        (await AsAda.Get("/admin/record")).Is(200, "downloaded the audit log");
    }
}
