using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace ChatWeb.Core.Provisioning;

/// <summary>One person as they were written. An empty cell is null.</summary>
/// <param name="Number">As a spreadsheet numbers its rows.</param>
/// <param name="Text">The row, shortened, to name it by.</param>
internal sealed record UserListRow(int Number, string Text)
{
    public string? Username { get; init; }

    public string? Name { get; init; }

    public string? Email { get; init; }

    public string? Role { get; init; }

    /// <summary>Why its cells cannot be told apart or read.</summary>
    public Phrase? Problem { get; init; }
}

/// <summary>A list of people: a table with a header row, as spreadsheets save and copy it, or else pasted addresses.</summary>
internal sealed partial record UserList(List<UserListRow> Rows, string[] IgnoredColumns)
{
    public const int MaxKilobytes = 800;
    public const int MaxRows = 10_000;

    private const int MaxRowsAboveHeader = 20;
    private const int MaxQuoted = 100;

    private static readonly string[] Separators = [",", ";", "\t"];

    private enum Column { Username, Name, FirstName, LastName, Email, Role }

    public static Refusal TooLarge() => Refusal.TooLarge(Phrase.Plural(
        MaxRows,
        "A list can have at most {0} person and {1} KB. Split it.",
        "A list can have at most {0} people and {1} KB. Split it.",
        MaxKilobytes));

    /// <summary>A file is UTF-8, unless it starts with the mark of another Unicode encoding.</summary>
    public static async Task<string> ReadText(Stream file, CancellationToken cancel)
    {
        var bytes = new byte[(MaxKilobytes << 10) + 1];
        var length = await file.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, cancel);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw Refusal.Invalid("That is a spreadsheet's own format. Save it as “CSV UTF-8”, or paste its cells.");
        using var reader = new StreamReader(new MemoryStream(bytes, 0, length));
        return length == bytes.Length ? throw TooLarge() : UserInput.Repair(await reader.ReadToEndAsync(cancel));
    }

    public static UserList Parse(string? input)
    {
        var text = UserInput.Repair(input ?? "").TrimStart('\uFEFF').ReplaceLineEndings("\n");
        if (Encoding.UTF8.GetByteCount(text) > MaxKilobytes << 10)
            throw TooLarge();
        var (separator, header) = Separators
            .SelectMany(each => Lines(text, each).Take(MaxRowsAboveHeader), (separator, line) => (separator, line))
            .Where(each => each.line.Cells.Any(cell => ColumnOf(cell) is Column.Username or Column.Email))
            .OrderByDescending(each => each.line.Cells.Count(cell => ColumnOf(cell) is not null)).FirstOrDefault();
        var list = header is null ? new([.. Addresses(text).Take(MaxRows + 1)], []) : Table(header, Lines(text, separator));
        return list.Rows.Count switch
        {
            0 => throw Refusal.Invalid("The list has nobody in it. Paste addresses, or choose a CSV file."),
            > MaxRows => throw TooLarge(),
            _ => list,
        };
    }

    private static UserList Table(Line header, IEnumerable<Line> lines)
    {
        var columns = Array.ConvertAll(header.Cells, ColumnOf);
        if (columns.OfType<Column>().CountBy(column => column).FirstOrDefault(count => count.Value > 1) is { Value: > 1, Key: var twice })
        {
            var names = header.Cells.Where(cell => ColumnOf(cell) == twice);
            throw Refusal.Invalid($"The columns {Lists.And(names.Select(name => $"'{name}'"))} mean the same. Keep one.");
        }

        UserListRow Read(Line line)
        {
            string? Cell(Column column) => line.Cells.ElementAtOrDefault(Array.IndexOf(columns, column)) is [_, ..] cell ? cell : null;
            var joined = Tidy($"{Cell(Column.FirstName)} {Cell(Column.LastName)}");
            var isTooLong = line.Cells.Skip(columns.Length).Any(cell => cell != "");
            return new(line.Number, UserInput.Shorten(string.Join(", ", line.Cells.Where(cell => cell != "")), MaxQuoted))
            {
                Username = Cell(Column.Username)?.TrimStart('@'),
                Name = Cell(Column.Name) ?? (joined == "" ? null : joined),
                Email = Cell(Column.Email)?.Replace("mailto:", ""),
                Role = Cell(Column.Role),
                Problem = line.HasStrayQuote ? "A quotation mark is out of place, or never closed."
                    : isTooLong ? "It has more cells than the header. Quote a name with a comma."
                    : null,
            };
        }

        return new(
            [.. lines.Skip(header.Number).Where(line => line.Cells.Any(cell => cell != "")).Take(MaxRows + 1).Select(Read)],
            [.. header.Cells.Where(cell => cell != "" && ColumnOf(cell) is null).Select(cell => UserInput.Shorten(cell, MaxQuoted))]);
    }

    // As a mail program lists recipients: bare, or after a name in angle brackets.
    private static IEnumerable<UserListRow> Addresses(string text) => text.Split('\n').Select(Tidy).SelectMany((line, index) =>
    {
        var found = Recipient().Matches(line);
        return Recipient().Replace(line, "").Trim(' ', ',', ';') != ""
            ? [new UserListRow(index + 1, UserInput.Shorten(line, MaxQuoted))
            {
                Problem = "It is not an address. A table needs a header row that names its columns: username, name, email and role.",
            }]
            : found.Select(match => new UserListRow(index + 1, UserInput.Shorten(match.Value.Trim(), MaxQuoted))
            {
                Name = match.Groups["name"].Value.Trim(' ', '"') is [_, ..] name ? name : null,
                Email = match.Groups["email"].Value.Replace("mailto:", ""),
            });
    });

    private static IEnumerable<Line> Lines(string text, string separator)
    {
        var hasStrayQuote = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => hasStrayQuote |= bad.Field.TrimStart().StartsWith('"'),
        });
        for (; parser.Read(); hasStrayQuote = false)
        {
            var cells = Array.ConvertAll(parser.Record!, Tidy);
            yield return new(parser.Row, cells, hasStrayQuote);
        }
    }

    /// <summary>Every kind of white space becomes one space, and accents join their letters.</summary>
    private static string Tidy(string cell) => UserInput.OneLine(cell.Replace('\uFFFE', '\uFFFD').Normalize());

    private static Column? ColumnOf(string heading) =>
        string.Concat(heading.Where(sign => sign is not (' ' or '-' or '_'))).ToLowerInvariant() switch
        {
            "username" or "login" => Column.Username,
            "name" or "fullname" => Column.Name,
            "firstname" or "givenname" => Column.FirstName,
            "lastname" or "surname" or "familyname" => Column.LastName,
            "email" or "emailaddress" or "mail" => Column.Email,
            "role" => Column.Role,
            _ => null,
        };

    [GeneratedRegex("""(?<name>"[^"]*" ?|[^<>@,;" ][^<>@;"]*)?<(?<email>[^<>]+)>|"?(?<email>[^<>,;" ]+@[^<>,;" ]+)"?""",
        RegexOptions.NonBacktracking)]
    private static partial Regex Recipient();

    private sealed record Line(int Number, string[] Cells, bool HasStrayQuote);
}
