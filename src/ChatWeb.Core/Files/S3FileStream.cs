using Amazon.S3.Model;

namespace ChatWeb.Core.Files;

/// <summary>A seekable stream over an S3 object. It downloads lazily, from the current position.</summary>
internal sealed class S3FileStream(S3Client client, string bucket, string name, long length) : Stream
{
    private GetObjectResponse? download;
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get => position; set => Seek(value, SeekOrigin.Begin); }

    public override long Seek(long offset, SeekOrigin origin)
    {
        EndDownload();
        return position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => position, _ => length };
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (position >= length)
            return 0;
        int count;
        try
        {
            count = await Fetch(buffer, cancellationToken);
        }
        catch (S3Exception) when (download is not null)
        {
            // A server drops a connection that a paused reader has left idle.
            EndDownload();
            count = await Fetch(buffer, cancellationToken);
        }
        position += count;
        return count;
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    protected override void Dispose(bool disposing)
    {
        EndDownload();
        base.Dispose(disposing);
    }

    private Task<int> Fetch(Memory<byte> buffer, CancellationToken cancel) => client.Call(
        async (s3, deadline) =>
        {
            var rest = new ByteRange(position, length - 1);
            download ??= await s3.GetObjectAsync(new() { BucketName = bucket, Key = name, ByteRange = rest }, deadline);
            return await download.ResponseStream.ReadAtLeastAsync(buffer, Math.Min(1, buffer.Length), cancellationToken: deadline);
        },
        cancel);

    private void EndDownload() => Interlocked.Exchange(ref download, null)?.Dispose();
}
