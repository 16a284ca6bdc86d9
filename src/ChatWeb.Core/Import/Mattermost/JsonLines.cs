using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Mattermost;

/// <param name="End">About how many of the file's bytes have been read with it.</param>
/// <param name="Damage">Why it cannot be read, or null.</param>
/// <param name="Start">The first characters of a line that cannot be read.</param>
internal sealed record JsonLine(long Number, long End, LooseJson Value, Phrase? Damage = null, string Start = "");

/// <summary>Reads a file that has one JSON object on each line.</summary>
internal static class JsonLines
{
    // One line holds a whole thread.
    public const int MaxMegabytes = 64;
    private const int MaxBytes = MaxMegabytes << 20;
    private const int StartLength = 100;

    /// <summary>Each line but the blank ones.</summary>
    public static async IAsyncEnumerable<JsonLine> Of(ArchiveFile file)
    {
        await using var stream = file.OpenAsUtf8();
        var (chunk, line) = (new byte[64 << 10], new ArrayBufferWriter<byte>());
        var (number, position) = (1L, 0L);
        while (await stream.ReadAsync(chunk) is > 0 and var count)
        {
            position += count;
            for (var rest = chunk.AsMemory(0, count); !rest.IsEmpty;)
            {
                var end = rest.Span.IndexOf((byte)'\n');
                if (line.WrittenCount <= MaxBytes)
                    line.Write(end < 0 ? rest.Span : rest.Span[..end]);
                if (end < 0)
                    break;
                if (Parse(line.WrittenSpan, number++, position) is { } parsed)
                    yield return parsed;
                line.ResetWrittenCount();
                rest = rest[(end + 1)..];
            }
        }
        if (Parse(line.WrittenSpan, number, position) is { } last)
            yield return last;
    }

    private static JsonLine? Parse(ReadOnlySpan<byte> bytes, long number, long end)
    {
        bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        if (bytes[Ascii.Trim(bytes)].IsEmpty)
            return null;
        Phrase damage;
        try
        {
            if (bytes.Length > MaxBytes)
                damage = $"It has more than {MaxMegabytes} MB.";
            else if (!Utf8.IsValid(bytes))
                damage = "Its text is not UTF-8. Save it as UTF-8.";
            else if (new LooseJson(JsonSerializer.Deserialize<JsonElement>(bytes)) is { IsObject: true } value)
                return new(number, end, value);
            else
                damage = "It is not a JSON object.";
        }
        catch (JsonException error)
        {
            damage = $"It is not valid JSON: {ArchiveFile.WithoutPosition(error)}";
        }
        return new(number, end, default, damage, Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, StartLength)]));
    }
}
