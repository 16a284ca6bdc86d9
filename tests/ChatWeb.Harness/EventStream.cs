using System.Net.ServerSentEvents;

namespace ChatWeb.Harness;

/// <summary>An open stream. It reads only when asked to.</summary>
internal sealed class EventStream(HttpResponseMessage response) : IDisposable
{
    private IAsyncEnumerator<SseItem<string>> items;

    public int Status => (int)response.StatusCode;

    /// <summary>Null once the stream has ended. One that is cut short throws.</summary>
    public async Task<SseItem<string>?> Next()
    {
        items ??= SseParser.Create(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync())
            .EnumerateAsync().GetAsyncEnumerator();
        return await items.MoveNextAsync().AsTask().WaitAsync(Wait.Timeout) ? items.Current : null;
    }

    /// <summary>Reads up to the first event with this name, or whose data holds these words.</summary>
    public async Task<SseItem<string>> Until(string nameOrWords)
    {
        using var deadline = new CancellationTokenSource(Wait.Timeout);
        while (!deadline.IsCancellationRequested && await Next() is { } item)
        {
            if (item.EventType == nameOrWords || item.Data.Contains(nameOrWords, StringComparison.Ordinal))
                return item;
        }
        throw new TimeoutException($"The stream never brought '{nameOrWords}'.");
    }

    /// <summary>All that it sends before it ends.</summary>
    public async Task<string> Rest()
    {
        using var deadline = new CancellationTokenSource(Wait.Timeout);
        var rest = "";
        for (; await Next() is { } item; deadline.Token.ThrowIfCancellationRequested())
            rest += item.Data;
        return rest;
    }

    public void Dispose() => response.Dispose();
}
