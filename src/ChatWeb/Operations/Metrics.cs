using System.Diagnostics.Metrics;
using ChatWeb.Caching;
using ChatWeb.Live;

namespace ChatWeb.Operations;

internal sealed class Metrics
{
    public const string MeterName = "ChatWeb";

    private readonly Histogram<double> delivery;
    private long polls;

    public Metrics(IMeterFactory meters, CacheResults cache, Readers readers, RedisLink redis)
    {
        var meter = meters.Create(MeterName);
        delivery = meter.CreateHistogram(
            "chatweb.delivery", "s", "Time from a change's stamp until it is written to a stream", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5, 15, 30] });
        meter.CreateObservableCounter(
            "chatweb.polls", () => Interlocked.Read(ref polls), description: "Requests for the changes after a stamp");
        meter.CreateObservableGauge("chatweb.streams", () => readers.Count, description: "Open streams");
        meter.CreateObservableGauge(
            "chatweb.redis.up", () => redis.IsUp ? 1 : 0, description: "1 while Redis is connected and the breaker is closed");
        meter.CreateObservableCounter(
            "chatweb.cache.results",
            () => cache.SinceStart.Select(
                cell => new Measurement<long>(cell.Count, Tag("partial", cell.Kind), Tag("result", cell.Outcome))),
            description: "Requests for cached partials");
    }

    public void Polled() => Interlocked.Increment(ref polls);

    public void Delivered(TimeSpan delay) => delivery.Record(Math.Max(0, delay.TotalSeconds));

    private static KeyValuePair<string, object?> Tag(string name, Enum value) => new(name, value.ToString().ToLowerInvariant());
}
