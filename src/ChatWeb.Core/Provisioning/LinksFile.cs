using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace ChatWeb.Core.Provisioning;

/// <summary>Welcome links as a CSV file, for a mail merge or a spreadsheet.</summary>
internal static class LinksFile
{
    /// <summary>A cell that a spreadsheet would run as a formula starts with an apostrophe.</summary>
    public static string Write(IEnumerable<WelcomeLink> links, string siteUrl)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            InjectionOptions = InjectionOptions.Escape,
            // Where the separator is a semicolon, a bare one would start a cell.
            ShouldQuote = field => field.Field?.Contains(';') == true || ConfigurationFunctions.ShouldQuote(field),
        });
        var rows = links.Select(link => new[] { link.Username, link.Name, link.Email, $"{siteUrl}/welcome/{link.Secret}" });
        foreach (var row in rows.Prepend(["username", "name", "email", "link"]))
        {
            Array.ForEach(row, cell => csv.WriteField(cell ?? ""));
            csv.NextRecord();
        }
        csv.Flush();
        return text.ToString();
    }
}
