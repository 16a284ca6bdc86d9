using System.Net;
using Amazon.Runtime;
using Amazon.S3;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Files;

internal sealed record S3Settings(Uri Url, string Name, string Region, string AccessKey, string SecretKey)
{
    public override string ToString() => $"the bucket {Name} at {Url}";
}

/// <summary>A bucket that cannot be used. Its message, for the operator, is the reason in English.</summary>
internal sealed class S3Exception(Phrase reason, Exception cause) : Exception(reason.English, cause)
{
    public Phrase Reason { get; } = reason;
}

/// <summary>The S3 client, configured for any compatible server. Every call has a timeout, and every error explains its cause.</summary>
internal sealed class S3Client(S3Settings settings) : IDisposable
{
    private const long MinBytesPerSecond = 50_000;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(25);

    // Everything is set explicitly, so the SDK never searches the environment for keys or a region.
    private readonly AmazonS3Client client = new(new BasicAWSCredentials(settings.AccessKey, settings.SecretKey), new AmazonS3Config
    {
        ServiceURL = settings.Url.ToString(),
        AuthenticationRegion = settings.Region,
        DefaultConfigurationMode = DefaultConfigurationMode.Standard,
        ForcePathStyle = true,
        MaxErrorRetry = 1,
        ConnectTimeout = TimeSpan.FromSeconds(5),
        // Most servers other than Amazon's refuse the newer checksums.
        RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
        ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
    });

    /// <param name="bytesToSend">
    /// Extends the timeout. Progress cannot be measured instead, because the socket may buffer most of a part.
    /// </param>
    public async Task<T> Call<T>(Func<IAmazonS3, CancellationToken, Task<T>> call, CancellationToken cancel, long bytesToSend = 0)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Timeout + TimeSpan.FromSeconds(bytesToSend / MinBytesPerSecond));
        try
        {
            return await call(client, deadline.Token);
        }
        catch (Exception error) when (error is AmazonServiceException or AmazonClientException
            or HttpRequestException or IOException or OperationCanceledException or TimeoutException or System.Net.Sockets.SocketException)
        {
            // A call can fail just as its caller gives up, as when a node stops.
            cancel.ThrowIfCancellationRequested();
            throw new S3Exception(Explain(error, settings.Name, $"{settings.Url}"), error);
        }
    }

    public void Dispose() => client.Dispose();

    private static Phrase Explain(Exception error, string name, string url) => error switch
    {
        AmazonServiceException { ErrorCode: "NoSuchBucket" } =>
            $"Cannot use the bucket {name} at {url}: it does not exist. Create it, or check Files:S3:Bucket.",
        AmazonServiceException { ErrorCode: "RequestTimeTooSkewed" } =>
            $"Cannot use the bucket {name} at {url}: its clock and this machine's differ too much.",
        AmazonServiceException { StatusCode: HttpStatusCode.Forbidden or HttpStatusCode.Unauthorized } refused =>
            $"Cannot use the bucket {name} at {url}: it refuses the keys ({refused.ErrorCode}). " +
            $"Check Files:S3:AccessKey, SecretKey and Region, and the key's rights.",
        AmazonServiceException { StatusCode: not 0 } answer =>
            $"Cannot use the bucket {name} at {url}: it answered {(int)answer.StatusCode}. {answer.Message}",
        OperationCanceledException or TimeoutException => $"Cannot use the bucket {name} at {url}: it did not answer in time.",
        _ => Phrase.Of($"Cannot use the bucket {name} at {url}: {error.GetBaseException().Message}"),
    };
}
