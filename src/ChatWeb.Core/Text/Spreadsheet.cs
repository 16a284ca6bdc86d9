using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace ChatWeb.Core.Text;

internal static class Spreadsheet
{
    /// <summary>For a download. Without it, Excel would garble every accent.</summary>
    public const string ByteOrderMark = "\uFEFF";

    /// <summary>Rows as CSV. A cell that a spreadsheet would run as a formula starts with an apostrophe.</summary>
    public static string Csv(IEnumerable<string?[]> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            InjectionOptions = InjectionOptions.Escape,
            // Where the separator is a semicolon, a bare one would start a cell.
            ShouldQuote = field => field.Field?.Contains(';') == true || ConfigurationFunctions.ShouldQuote(field),
        });
        foreach (var row in rows)
        {
            Array.ForEach(row, cell => csv.WriteField(cell ?? ""));
            csv.NextRecord();
        }
        csv.Flush();
        return text.ToString();
    }
}
