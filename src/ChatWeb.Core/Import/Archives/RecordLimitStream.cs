namespace ChatWeb.Core.Import.Archives;

/// <summary>Throws when one JSON record is too large. The parser buffers a whole record, so this bounds its memory.</summary>
internal sealed class RecordLimitStream(Stream bytes) : Stream
{
    public const int MaxMegabytes = 8;
    public const int MaxBytes = MaxMegabytes << 20;

    // The parser reads ahead to fill its buffer, which it doubles until a record fits.
    private const int MaxReadAhead = 4 * MaxBytes;

    private long sinceLastRecord;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public void EndRecord(int size) => sinceLastRecord = size <= MaxBytes ? 0 : throw TooLarge();

    public override int Read(byte[] buffer, int offset, int count) => Counted(bytes.Read(buffer, offset, count));

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        Counted(await bytes.ReadAsync(buffer, cancellationToken));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private static DamageException TooLarge() => new($"One of its records has more than {MaxMegabytes} MB.");

    private int Counted(int count) => (sinceLastRecord += count) <= MaxReadAhead ? count : throw TooLarge();
}
