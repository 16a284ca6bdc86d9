using System.Diagnostics.Metrics;

namespace ChatWeb.Live;

internal sealed class LiveMetrics
{
    private readonly Histogram<double> delivery;
    private long polls;

    public LiveMetrics(IMeterFactory meters, StreamConnections connections)
    {
        var meter = meters.Create(nameof(ChatWeb));
        delivery = meter.CreateHistogram(
            "chatweb.delivery", "s", "Time from a change's stamp until it is written to a stream", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5, 15, 30] });
        meter.CreateObservableCounter(
            "chatweb.polls", () => Interlocked.Read(ref polls), description: "Requests for the changes after a stamp");
        meter.CreateObservableGauge("chatweb.streams", () => connections.Count, description: "Open streams");
    }

    public void Polled() => Interlocked.Increment(ref polls);

    public void Delivered(TimeSpan delay) => delivery.Record(Math.Max(0, delay.TotalSeconds));
}
