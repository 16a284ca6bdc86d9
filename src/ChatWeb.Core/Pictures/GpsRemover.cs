using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;

namespace ChatWeb.Core.Pictures;

/// <summary>
/// Blanks the GPS position in a photo's Exif and XMP data, and in its clip, in place. The picture is not re-encoded, so its pixels,
/// orientation and colours stay the same.
/// </summary>
internal static partial class GpsRemover
{
    // These bound the work that a crafted file can ask for.
    private const int MaxBlocks = 64;
    private const int MaxEntries = 512;
    private const int MaxValueBytes = 4096;

    private const int EntryBytes = 12;

    public static void Remove(Span<byte> file)
    {
        if (file is [0x89, 0x50, 0x4E, 0x47, _, _, _, _, .. var chunks])
        {
            RemoveFromPng(chunks);
            return;
        }

        foreach (var start in Places(file, "II*\0"u8).Concat(Places(file, "MM\0*"u8)))
            RemoveFromExif(file[start..]);
        foreach (var type in Places(file, "moov"u8).Where(type => type >= sizeof(int)))
            VideoGpsRemover.RemoveFromMovie(file[(type - sizeof(int))..]);
        RemoveFromXmp(file);
    }

    private static void RemoveFromPng(Span<byte> chunks)
    {
        while (chunks.Length >= 12 && BinaryPrimitives.ReadInt32BigEndian(chunks) is >= 0 and var length && length <= chunks.Length - 12)
        {
            var chunk = chunks.Slice(4, length + 4);
            if (Encoding.ASCII.GetString(chunk[..4]) is "eXIf" or "iTXt" or "tEXt" or "zTXt")
            {
                // What is compressed or in hex cannot be edited in place, so it becomes a chunk that readers pass over.
                if (chunk[4..].StartsWith("Raw profile type"u8) || chunk[4..].StartsWith("XML:com.adobe.xmp\0\u0001"u8))
                {
                    chunk.Clear();
                    "blNk"u8.CopyTo(chunk);
                }
                if (chunk.StartsWith("eXIf"u8))
                    RemoveFromExif(chunk[(chunk[4..].StartsWith("Exif\0\0"u8) ? 10 : 4)..]);
                RemoveFromXmp(chunk);
                BinaryPrimitives.WriteUInt32BigEndian(chunks[(length + 8)..], Crc32.HashToUInt32(chunk));
            }
            chunks = chunks[(length + 12)..];
        }
    }

    public static void RemoveFromXmp(Span<byte> bytes)
    {
        while (bytes.IndexOf("<rdf:RDF"u8) is >= 0 and var start && bytes[start..].IndexOf("</rdf:RDF>"u8) is >= 0 and var length)
        {
            var packet = bytes.Slice(start, length);
            bytes = bytes[(start + length)..];
            foreach (var found in XmpPosition().EnumerateMatches(Encoding.Latin1.GetString(packet[..Math.Min(packet.Length, 1 << 20)])))
                packet.Slice(found.Index, found.Length).Fill((byte)' ');
        }
    }

    /// <summary>The first directory points to one for GPS, whose longer values lie outside it.</summary>
    private static void RemoveFromExif(Span<byte> exif)
    {
        const int GpsTag = 0x8825;
        ReadOnlySpan<int> typeSizes = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];

        foreach (var pointer in Entries(exif, Number(exif, 4, 4)))
        {
            if (Number(exif, pointer, 2) != GpsTag || Number(exif, pointer + 2, 2) is not (4 or 13) || Number(exif, pointer + 4, 4) != 1)
                continue;
            var directory = Number(exif, pointer + 8, 4);
            var entries = Entries(exif, directory);
            foreach (var entry in entries)
            {
                var (type, at) = (Number(exif, entry + 2, 2), Number(exif, entry + 8, 4));
                var size = type < typeSizes.Length ? typeSizes[(int)type] * Number(exif, entry + 4, 4) : 0;
                if (size is > 4 and <= MaxValueBytes && at + size <= exif.Length)
                    exif.Slice((int)at, (int)size).Clear();
            }
            if (entries is [_, ..])
                exif[(int)directory..(int)(entries[^1] + EntryBytes)].Clear();
            return;
        }
    }

    private static long[] Entries(Span<byte> exif, long directory)
    {
        var count = Math.Min(Number(exif, directory, 2), Math.Min(MaxEntries, (exif.Length - directory - 2) / EntryBytes));
        return [.. Enumerable.Range(0, (int)Math.Max(0, count)).Select(index => directory + 2 + (index * EntryBytes))];
    }

    /// <returns>Zero past the end.</returns>
    private static long Number(Span<byte> exif, long at, int length)
    {
        var number = 0L;
        for (var i = 0; i < length && at + length <= exif.Length; i++)
            number = (number << 8) | exif[(int)at + (exif[0] == 'I' ? length - 1 - i : i)];
        return number;
    }

    private static List<int> Places(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> mark)
    {
        List<int> places = [];
        for (var from = 0; places.Count < MaxBlocks && bytes[from..].IndexOf(mark) is >= 0 and var skipped; from = places[^1] + 1)
            places.Add(from + skipped);
        return places;
    }

    [GeneratedRegex("""
        <[\w-]{1,30}:(?:gps\w{0,30}|latitude|longitude)>[^<]{0,200}</[^>]{1,70}>
        | (?<=\s)[\w-]{1,30}:(?:gps\w{0,30}|latitude|longitude)=(?:"[^"]{0,200}"|'[^']{0,200}')
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex XmpPosition();
}
