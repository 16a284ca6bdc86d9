using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace ChatWeb.Rendering;

/// <summary>
/// Text that is deflated so it can be concatenated with other fragments. A full page is several cached fragments between one gzip header
/// and one trailer, so nothing is compressed twice.
/// </summary>
/// <param name="Deflated">Whole deflate blocks, none marked as the last.</param>
internal sealed record DeflatedFragment(ReadOnlyMemory<byte> Deflated, uint Crc, int Length)
{
    private const int TrailerLength = 8;

    private readonly uint crcShift = JoinedCrc.ShiftFor(Length);

    private static ReadOnlySpan<byte> GzipHeader => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];

    private static ReadOnlySpan<byte> LastBlock => [3, 0];

    public static DeflatedFragment Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static DeflatedFragment Of(byte[] plain)
    {
        using var output = new MemoryStream();
        using var deflate = new DeflateStream(output, CompressionLevel.Optimal);
        deflate.Write(plain);
        deflate.Flush();
        return new(output.ToArray(), System.IO.Hashing.Crc32.HashToUInt32(plain), plain.Length);
    }

    public static Task Send(HttpContext context, params ReadOnlySpan<DeflatedFragment> fragments)
    {
        var (response, body) = (context.Response, context.Response.BodyWriter);
        var (crc, length, deflated) = (0u, 0, 0);
        foreach (var fragment in fragments)
        {
            crc = JoinedCrc.Append(crc, fragment.crcShift, fragment.Crc);
            length += fragment.Length;
            deflated += fragment.Deflated.Length;
        }

        response.ContentType = PartialRenderer.ContentType;
        response.Headers.Vary = "Accept-Encoding, Accept-Language, HX-Request";
        if (!AcceptsGzip(context.Request))
        {
            response.ContentLength = length;
            foreach (var fragment in fragments)
                body.Write(fragment.Inflate());
            return body.FlushAsync().AsTask();
        }

        response.Headers.ContentEncoding = "gzip";
        response.ContentLength = GzipHeader.Length + deflated + LastBlock.Length + TrailerLength;
        body.Write(GzipHeader);
        foreach (var fragment in fragments)
            body.Write(fragment.Deflated.Span);
        body.Write(LastBlock);
        BinaryPrimitives.WriteUInt64LittleEndian(body.GetSpan(TrailerLength), (ulong)length << 32 | crc);
        body.Advance(TrailerLength);
        var flush = body.FlushAsync();
        return flush.IsCompletedSuccessfully ? Task.CompletedTask : flush.AsTask();
    }

    public string Text() => Encoding.UTF8.GetString(Inflate());

    private byte[] Inflate()
    {
        using var inflate = new DeflateStream(new MemoryStream([.. Deflated.Span, .. LastBlock]), CompressionMode.Decompress);
        var plain = new byte[Length];
        inflate.ReadExactly(plain);
        return plain;
    }

    public static bool AcceptsGzip(HttpRequest request) =>
        request.Headers.AcceptEncoding.ToString() is var accepted && accepted.Contains("gzip", StringComparison.OrdinalIgnoreCase)
        && (!accepted.Contains(';') || request.GetTypedHeaders().AcceptEncoding.Any(each => each.Value == "gzip" && each.Quality is not 0));
}
