using System.Text.RegularExpressions;

namespace ChatWeb.Harness;

internal enum FaultKind
{
    /// <summary>Closes connections, open ones too.</summary>
    Cut,

    /// <summary>Leaves connections open and passes nothing, in either direction.</summary>
    Stall,

    /// <summary>Lets the server act on the request, then closes the connection in place of the answer.</summary>
    LoseResponse,

    /// <summary>Lets the server act on the request, and keeps back the answer.</summary>
    HoldResponse,

    /// <summary>Passes the answer a little at a time, so that a browser draws a page before it has it all.</summary>
    Trickle,

    /// <summary>Answers in the server's place, with the proxy's <see cref="TcpProxy.ErrorStatus"/>.</summary>
    BadGateway,
}

/// <summary>Trouble for the requests that match a pattern, until it is disposed of.</summary>
internal sealed class Fault(FaultKind kind, string pattern, bool once) : IDisposable
{
    private readonly TaskCompletionSource struck = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource lifted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Triggered => struck.Task.WaitAsync(Wait.Timeout);

    public Task Removed => lifted.Task;

    public bool Applies(FaultKind wanted, string request) =>
        wanted == kind && !Removed.IsCompleted && Regex.IsMatch(request, pattern) && (struck.TrySetResult() || !once);

    public void Dispose() => lifted.TrySetResult();
}
