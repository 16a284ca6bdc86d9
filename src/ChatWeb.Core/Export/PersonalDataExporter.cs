using System.IO.Compression;
using System.Text.Json;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using Row = System.Collections.Generic.IDictionary<string, object?>;

namespace ChatWeb.Core.Export;

/// <summary>Some rows of one section of the page. The page is rendered piece by piece, so that memory does not grow with it.</summary>
/// <param name="Contents">The page's sections. Set only for the profile, which comes first.</param>
internal sealed record DataPagePiece(DataSection Section, Row[] Rows, bool IsFirst, bool IsLast, DataSection[]? Contents = null);

internal delegate Task<string> DataPageRenderer(Person person, DataPagePiece piece);

/// <summary>Writes one person's data as a zip: data.json, the same as index.html in the current language, and their files.</summary>
internal sealed class PersonalDataExporter(Database database, Uploads uploads, DataPageRenderer render)
{
    private const int RowsInPiece = 500;

    private static readonly DataSection Audit = new("audit", "Audit log", Sql: "");
    private static readonly DataSection[] Sections = [.. PersonalDataSections.Lists, Audit];

    public Task<ExportReport> Write(string path, Person person, ExportScope scope, CancellationToken cancel = default) =>
        SnapshotZip.Write(database, path, async (snapshot, zip) =>
        {
            var values = new DynamicParameters(scope.Values);
            values.AddDynamicParams(new { person = person.Id });
            IAsyncEnumerable<Row> Rows(DataSection section) => section == Audit
                ? AuditLog.Of(snapshot, person.Id).Select(AuditRow)
                : snapshot.Connection.QueryUnbufferedAsync<object>(section.Sql, values, commandTimeout: 0).Cast<Row>();

            var messages = await WriteJson(zip, Rows);
            await WritePage(zip, person, Rows);
            await WritePicture(snapshot, zip, person.Id);
            return new ExportReport(messages, await WriteFiles(zip, Rows(PersonalDataSections.Files), cancel));
        });

    private static Row AuditRow(AuditLogRow row) => new Dictionary<string, object?>
    {
        ["at"] = row.At,
        ["action"] = $"{row.Description.Action}",
        ["description"] = row.Description.Sentence,
        ["ip_address"] = row.IpAddress,
    };

    /// <returns>How many messages it holds.</returns>
    private static async Task<int> WriteJson(ZipArchive zip, Func<DataSection, IAsyncEnumerable<Row>> rows)
    {
        await using var entry = await zip.CreateEntry("data.json").OpenAsync();
        await using var json = new Utf8JsonWriter(entry, new() { Indented = true, Encoder = CompactJson.Options.Encoder });
        void Write(Row row) => JsonSerializer.Serialize(
            json, row.ToDictionary(field => CamelCase(field.Key), field => (field.Value as Phrase)?.English ?? field.Value));

        var messages = 0;
        json.WriteStartObject();
        json.WritePropertyName(PersonalDataSections.Profile.Name);
        Write(await rows(PersonalDataSections.Profile).SingleAsync());
        foreach (var section in Sections)
        {
            json.WriteStartArray(section.Name);
            await foreach (var row in rows(section))
            {
                Write(row);
                messages += section.Name == "messages" ? 1 : 0;
            }
            json.WriteEndArray();
        }
        json.WriteEndObject();
        return messages;
    }

    private static string CamelCase(string column) =>
        string.Concat(column.Split('_').Select((word, place) => place == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    private static async Task WritePicture(Transaction snapshot, ZipArchive zip, PersonId person)
    {
        if (await snapshot.Find<byte[]>("select picture from profiles where person_id = @person", new { person }) is not { } picture)
            return;
        await using var entry = await zip.CreateEntry("picture.webp", CompressionLevel.NoCompression).OpenAsync();
        await entry.WriteAsync(picture);
    }

    private async Task WritePage(ZipArchive zip, Person person, Func<DataSection, IAsyncEnumerable<Row>> rows)
    {
        await using var page = new StreamWriter(await zip.CreateEntry("index.html").OpenAsync());
        var profile = await rows(PersonalDataSections.Profile).ToArrayAsync();
        await page.WriteAsync(await render(person, new(PersonalDataSections.Profile, profile, IsFirst: true, IsLast: true, Sections)));
        foreach (var section in Sections)
        {
            var isFirst = true;
            await foreach (var piece in rows(section).Chunk(RowsInPiece))
            {
                await page.WriteAsync(await render(person, new(section, piece, isFirst, IsLast: false)));
                isFirst = false;
            }
            await page.WriteAsync(await render(person, new(section, [], isFirst, IsLast: true)));
        }
    }

    /// <returns>The names of those that the store lacks.</returns>
    private async Task<List<string>> WriteFiles(ZipArchive zip, IAsyncEnumerable<Row> files, CancellationToken cancel)
    {
        List<string> missing = [];
        await foreach (var file in files)
        {
            cancel.ThrowIfCancellationRequested();
            var path = (string)file["path"]!;
            if (!await uploads.CopyTo(zip, path, name: path.Split('/')[1]))
                missing.Add((string)file["name"]!);
        }
        return missing;
    }
}
