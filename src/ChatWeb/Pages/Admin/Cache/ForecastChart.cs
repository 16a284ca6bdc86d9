using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Localization;

namespace ChatWeb.Pages.Admin.Cache;

/// <summary>One figure against the TTL, on a logarithmic axis. Places are in hundredths of the chart, from its top left.</summary>
/// <param name="Fill">The figure that is shaded under the line, if it is another.</param>
/// <param name="Max">The figure at the top of the chart.</param>
internal sealed record ForecastChart(
    Phrase Title, Phrase Description, TtlForecast Forecast, Func<ForecastPoint, double> Figure, Func<ForecastPoint, double>? Fill,
    double Max, Func<double, Phrase> Write, double? Limit = null)
{
    public static IEnumerable<TimeSpan> Ticks => ((int[])[1, 10, 60, 600, 3600, 86_400]).Select(count => TimeSpan.FromSeconds(count));

    public string Line => Outline(Figure);

    public string Area => $"0,100 {Outline(Fill ?? Figure)} 100,100";

    /// <summary>From here on, the traffic is too little or too short to tell.</summary>
    public double Horizon => X(Forecast.Traffic.Horizon);

    public static double X(TimeSpan ttl) =>
        Math.Round(Math.Clamp(100 * Math.Log(ttl / TtlForecast.MinTtl, TtlForecast.MaxTtl / TtlForecast.MinTtl), 0, 100), 2);

    /// <summary>The class that keeps a label inside the chart.</summary>
    public static string? Edge(TimeSpan ttl, int within) => X(ttl) < within ? "start" : X(ttl) > 100 - within ? "end" : null;

    public double Y(double figure) => Math.Round(100 - (100 * Math.Clamp(figure / Max, 0, 1)), 2);

    private string Outline(Func<ForecastPoint, double> figure) => string.Join(' ', Forecast.Points
        .Where(point => point.Ttl >= TtlForecast.MinTtl && point.Ttl <= TtlForecast.MaxTtl)
        .Select(point => $"{X(point.Ttl)},{Y(figure(point))}"));
}
