using System.Runtime.CompilerServices;

namespace ChatWeb.Core.Files;

internal static class Chunks
{
    public const int Size = 64 * 1024;

    /// <summary>Every chunk but the last is full. The buffer is reused, so a chunk is valid only until the next one.</summary>
    public static async IAsyncEnumerable<ReadOnlyMemory<byte>> Of(Stream bytes, [EnumeratorCancellation] CancellationToken cancel)
    {
        var buffer = new byte[Size];
        while (await bytes.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel) is > 0 and var count)
            yield return buffer.AsMemory(0, count);
    }
}
