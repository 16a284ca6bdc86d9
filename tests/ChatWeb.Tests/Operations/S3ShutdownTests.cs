using ChatWeb.Core.Files;

namespace ChatWeb.Tests.Operations;

public class S3ShutdownTests
{
    [Fact]
    public async Task A_call_that_fails_just_as_it_is_cancelled_counts_as_cancelled()
    {
        using var client = new S3Client(new(new("http://127.0.0.1:1"), "chat", "us-east-1", "key", "secret"));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            client.Call<bool>((_, _) => throw new HttpRequestException("Connection refused"), new(canceled: true)));
    }
}
