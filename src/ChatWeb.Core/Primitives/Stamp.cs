using System.Globalization;
using System.Text.Json.Serialization;

namespace ChatWeb.Core.Primitives;

/// <summary>A moment on one chat's clock, in Unix microseconds. Stamps of a chat rise in commit order.</summary>
[JsonConverter(typeof(TypedNumberConverter<Stamp>))]
internal readonly record struct Stamp(long Value) : ITypedNumber<Stamp>
{
    private static readonly string[] IsoFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd"];

    public static Stamp Last { get; } = At(DateTimeOffset.MaxValue);

    public DateTimeOffset Time => DateTimeOffset.UnixEpoch.AddTicks(Value * TimeSpan.TicksPerMicrosecond);

    public string Iso => Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'");

    public static Stamp From(long value) => new(value);

    public static Stamp At(DateTimeOffset time) => new((time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);

    public static Stamp Earlier(Stamp one, Stamp other) => one < other ? one : other;

    public static Stamp Later(Stamp one, Stamp other) => one > other ? one : other;

    /// <summary>Reads Unix microseconds or an ISO 8601 time, and refuses anything else in the name of the parameter.</summary>
    public static Stamp Parse(string? text, string parameter)
    {
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value <= Last.Value)
            return new(value);

        // An unescaped "+" of a zone offset arrives from a query string as a space.
        if (DateTimeOffset.TryParseExact(
            text?.Replace(' ', '+'), IsoFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            return new(Math.Max(0, At(time).Value));
        }

        throw Refusal.Invalid($"'{parameter}' must be Unix microseconds or an ISO 8601 time, such as 2026-01-31T09:30:00Z.");
    }

    public override string ToString() => Value.ToString();

    public static Stamp operator +(Stamp stamp, TimeSpan time) => new(stamp.Value + (time.Ticks / TimeSpan.TicksPerMicrosecond));

    public static bool operator <(Stamp left, Stamp right) => left.Value < right.Value;

    public static bool operator >(Stamp left, Stamp right) => left.Value > right.Value;

    public static bool operator <=(Stamp left, Stamp right) => left.Value <= right.Value;

    public static bool operator >=(Stamp left, Stamp right) => left.Value >= right.Value;
}
