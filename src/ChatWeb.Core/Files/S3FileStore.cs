using System.Net;
using Amazon.S3;
using Amazon.S3.Model;

namespace ChatWeb.Core.Files;

/// <summary>Stores uploads in an S3 bucket. Files are streamed as multipart uploads, so a node buffers at most one part.</summary>
internal sealed class S3FileStore(S3Settings settings) : IFileStore, IDisposable
{
    // S3's minimum part size.
    private const int PartBytes = 5 << 20;

    private readonly S3Client client = new(settings);

    public async Task Write(string name, IAsyncEnumerable<ReadOnlyMemory<byte>> chunks, CancellationToken cancel)
    {
        using var part = new MemoryStream();
        var (upload, sent) = ((string?)null, new List<PartETag>());
        try
        {
            await foreach (var chunk in chunks)
            {
                if (part.Length >= PartBytes)
                    sent.Add(await SendPart(name, upload ??= await Begin(name, cancel), sent.Count + 1, part, cancel));
                part.Write(chunk.Span);
            }

            if (upload is null)
            {
                await SendWhole(name, part, cancel);
                return;
            }
            sent.Add(await SendPart(name, upload, sent.Count + 1, part, cancel));
            var whole = new CompleteMultipartUploadRequest { BucketName = settings.Name, Key = name, UploadId = upload, PartETags = sent };
            await client.Call((s3, deadline) => s3.CompleteMultipartUploadAsync(whole, deadline), cancel);
        }
        catch when (upload is not null)
        {
            // The first error is the one to report.
            Task abort = client.Call((s3, deadline) => s3.AbortMultipartUploadAsync(settings.Name, name, upload, deadline), default);
            await abort.WaitAsync(TimeSpan.FromSeconds(3), CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    public async Task<Stream?> Open(string name, CancellationToken cancel = default)
    {
        try
        {
            var file = await client.Call((s3, deadline) => s3.GetObjectMetadataAsync(settings.Name, name, deadline), cancel);
            return new S3FileStream(client, settings.Name, name, file.ContentLength);
        }
        catch (S3Exception error) when (error.InnerException is AmazonS3Exception { StatusCode: HttpStatusCode.NotFound })
        {
            // The response does not say whether the file or the bucket is missing.
            await Check(cancel);
            return null;
        }
    }

    public Task Delete(string name, CancellationToken cancel) =>
        client.Call((s3, deadline) => s3.DeleteObjectAsync(settings.Name, name, deadline), cancel);

    /// <summary>Throws unless the bucket exists and accepts the keys.</summary>
    public Task Check(CancellationToken cancel) =>
        client.Call((s3, deadline) => s3.ListObjectsV2Async(new() { BucketName = settings.Name, MaxKeys = 1 }, deadline), cancel);

    public void Dispose() => client.Dispose();

    public override string ToString() => settings.ToString();

    // The library would close the stream, and most servers other than Amazon's refuse its chunked encoding.
    private static MemoryStream Over(MemoryStream part) => new(part.GetBuffer(), 0, (int)part.Length);

    private Task<PutObjectResponse> SendWhole(string name, MemoryStream file, CancellationToken cancel)
    {
        var request = new PutObjectRequest { BucketName = settings.Name, Key = name, InputStream = Over(file), UseChunkEncoding = false };
        return client.Call((s3, deadline) => s3.PutObjectAsync(request, deadline), cancel, file.Length);
    }

    private async Task<string> Begin(string name, CancellationToken cancel) =>
        (await client.Call((s3, deadline) => s3.InitiateMultipartUploadAsync(settings.Name, name, deadline), cancel)).UploadId;

    private async Task<PartETag> SendPart(string name, string upload, int number, MemoryStream part, CancellationToken cancel)
    {
        var request = new UploadPartRequest
        {
            BucketName = settings.Name,
            Key = name,
            UploadId = upload,
            PartNumber = number,
            InputStream = Over(part),
            UseChunkEncoding = false,
        };
        var answer = await client.Call((s3, deadline) => s3.UploadPartAsync(request, deadline), cancel, part.Length);
        part.SetLength(0);
        return new(number, answer.ETag);
    }
}
