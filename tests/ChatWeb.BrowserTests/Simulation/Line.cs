namespace ChatWeb.BrowserTests.Simulation;

/// <summary>The reader's network: good, slow, stalled or cut.</summary>
internal sealed class Line(string site) : IDisposable
{
    private readonly TcpProxy proxy = new(site);
    private Fault fault;

    public string Url => proxy.Url;

    public Move State { get; private set; } = Move.GoodLine;

    public bool Works => State is Move.GoodLine or Move.SlowLine;

    public void Set(Move state)
    {
        var before = fault;
        State = state;
        proxy.Latency = TimeSpan.FromMilliseconds(state == Move.SlowLine ? 150 : 0);
        fault = Works ? null : proxy.Inject(state == Move.CutLine ? FaultKind.Cut : FaultKind.Stall);
        before?.Dispose();
    }

    public void Dispose() => proxy.Dispose();
}
