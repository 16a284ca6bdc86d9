using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;

namespace ChatWeb.Core.Pictures;

/// <summary>
/// Blanks the position in an MP4 or QuickTime file, in place. Such a file is a tree of boxes, each with its size and its type. No box
/// changes its size, since others point into the file by offsets.
/// </summary>
internal static partial class VideoGpsRemover
{
    // These bound the work that a crafted file can ask for.
    private const int MaxTopBoxes = 100_000;
    private const int MaxMetadataBytes = 128 << 20;
    private const int MaxDepth = 8;
    private const int MaxValueBytes = 200;

    private const int HeaderBytes = 8;
    private const int LongHeaderBytes = 16;

    /// <summary>Reads only the boxes that describe the video, and not its frames.</summary>
    public static void Remove(SafeFileHandle file)
    {
        var (length, header) = (RandomAccess.GetLength(file), new byte[LongHeaderBytes]);
        var (offset, room) = (0L, MaxMetadataBytes);
        for (var count = 0; count < MaxTopBoxes; count++)
        {
            if (BoxAt(header.AsSpan(0, RandomAccess.Read(file, header, offset)), length - offset) is not var (type, _, size))
                return;
            if (type is "moov" or "meta" or "udta" or "uuid" && size <= room)
            {
                var box = new byte[size];
                room -= RandomAccess.Read(file, box, offset);
                RemoveFromBoxes(box, depth: 0);
                GpsRemover.RemoveFromXmp(box);
                RandomAccess.Write(file, box, offset);
            }
            offset += size;
        }
    }

    /// <summary>For the clip inside a motion photo, which each maker puts in another place.</summary>
    /// <param name="from">Bytes that start with what may be a movie box.</param>
    public static void RemoveFromMovie(Span<byte> from)
    {
        if (BoxAt(from, from.Length) is ("moov", _, var size))
            RemoveFromBoxes(from[..(int)size], depth: 0);
    }

    private static void RemoveFromBoxes(Span<byte> boxes, int depth, bool areItems = false)
    {
        while (depth < MaxDepth && BoxAt(boxes, boxes.Length) is var (type, header, size))
        {
            var content = boxes[header..(int)size];
            if (type is "©xyz" or "loci" or "gps ")
            {
                // Readers pass over a box of this type.
                "free"u8.CopyTo(boxes[4..]);
                content.Clear();
            }
            else if (type == "data" && content is [_, _, _, _, _, _, _, _, .. { Length: <= MaxValueBytes } value])
            {
                // Apple numbers its items, and names them elsewhere. So the position is known by its form.
                if (Iso6709().IsMatch(Encoding.Latin1.GetString(value)))
                    value.Fill((byte)' ');
            }
            else if (areItems || type is "moov" or "trak" or "udta" or "meta" or "ilst")
            {
                // In MP4 this one box starts with a version, and in QuickTime it does not.
                RemoveFromBoxes(type == "meta" && content is [0, 0, 0, 0, ..] ? content[4..] : content, depth + 1, type == "ilst");
            }
            boxes = boxes[(int)size..];
        }
    }

    /// <param name="room">How many bytes are left for it.</param>
    /// <returns>Null unless a whole box starts here.</returns>
    private static (string Type, int Header, long Size)? BoxAt(ReadOnlySpan<byte> start, long room)
    {
        if (start.Length < HeaderBytes)
            return null;
        var (header, size) = BinaryPrimitives.ReadUInt32BigEndian(start) switch
        {
            0 => (HeaderBytes, room),
            1 when start.Length >= LongHeaderBytes => (LongHeaderBytes, BinaryPrimitives.ReadInt64BigEndian(start[HeaderBytes..])),
            var stated => (HeaderBytes, stated),
        };
        return size >= header && size <= room ? (Encoding.Latin1.GetString(start[4..HeaderBytes]), header, size) : null;
    }

    [GeneratedRegex(@"^[+-][0-9]{1,6}(?:\.[0-9]+)?[+-][0-9]{1,7}(?:\.[0-9]+)?(?:[+/C]|-|$)")]
    private static partial Regex Iso6709();
}
