using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Archives;

/// <param name="Path">From the export's root, with forward slashes.</param>
internal sealed record ArchiveFile(string Path, long Size, Func<Stream> Open)
{
    /// <summary>The items of the file's JSON array, one at a time.</summary>
    public async IAsyncEnumerable<LooseJson> Records()
    {
        await using var stream = OpenAsUtf8();
        await using var limited = new RecordLimitStream(stream);
        await foreach (var record in JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(limited))
        {
            limited.EndRecord(JsonMarshal.GetRawUtf8Value(record).Length);
            // A guess at another encoding would store damaged text.
            yield return Utf8.IsValid(JsonMarshal.GetRawUtf8Value(record))
                ? new(record)
                : throw new DamageException("Its text is not UTF-8. Save it as UTF-8.");
        }
    }

    /// <summary>The records up to the first damaged one.</summary>
    public async IAsyncEnumerable<LooseJson> ReadableRecords(Action<Phrase>? onDamage = null)
    {
        await using var records = Records().GetAsyncEnumerator();
        while (true)
        {
            try
            {
                if (!await records.MoveNextAsync())
                    yield break;
            }
            catch (Exception error) when (IsDamage(error))
            {
                onDamage?.Invoke(Explain(error));
                yield break;
            }
            yield return records.Current;
        }
    }

    /// <summary>Refuses a file that is too large to become an emoji or a picture of a person.</summary>
    public async Task<byte[]> ReadPicture()
    {
        var bytes = new byte[Size <= SmallPicture.MaxUploadMegabytes << 20 ? Size : throw SmallPicture.TooLarge()];
        await using var stream = Open();
        await stream.ReadExactlyAsync(bytes);
        return bytes;
    }

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>Empty, or with a slash at the end.</summary>
    public string Folder => Path[..^Name.Length];

    public static bool IsDamage(Exception error) => error is JsonException or InvalidDataException or IOException;

    public static string WithoutPosition(JsonException error) => error.Message.Split(" Path:")[0];

    public Phrase Explain(Exception error) => error is JsonException json
        ? Phrase.Of($"{Path} is not a valid JSON list (line {json.LineNumber + 1}): {WithoutPosition(json)}")
        : Phrase.Of($"{Path} cannot be read: {(error as DamageException)?.Reason ?? Phrase.Verbatim(error.Message)}");

    public Stream OpenAsUtf8()
    {
        Span<byte> start = stackalloc byte[2];
        using (var peek = Open())
            start = start[..peek.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];

        return start switch
        {
            [0xFF, 0xFE] or [not 0, 0] => Encoding.CreateTranscodingStream(Open(), Encoding.Unicode, Encoding.UTF8),
            [0xFE, 0xFF] or [0, not 0] => Encoding.CreateTranscodingStream(Open(), Encoding.BigEndianUnicode, Encoding.UTF8),
            _ => Open(),
        };
    }
}
