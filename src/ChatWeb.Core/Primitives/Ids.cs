using System.Text.Json;
using System.Text.Json.Serialization;

namespace ChatWeb.Core.Primitives;

/// <summary>A 64-bit number with a type of its own. SQL and JSON see only the number.</summary>
internal interface ITypedNumber<out TSelf>
{
    long Value { get; }

    static abstract TSelf From(long value);
}

[JsonConverter(typeof(TypedNumberConverter<ChatId>))]
internal readonly record struct ChatId(long Value) : ITypedNumber<ChatId>
{
    public static ChatId From(long value) => new(value);

    public override string ToString() => Value.ToString();
}

[JsonConverter(typeof(TypedNumberConverter<PersonId>))]
internal readonly record struct PersonId(long Value) : ITypedNumber<PersonId>
{
    public static PersonId From(long value) => new(value);

    public override string ToString() => Value.ToString();
}

[JsonConverter(typeof(TypedNumberConverter<MessageId>))]
internal readonly record struct MessageId(long Value) : ITypedNumber<MessageId>
{
    public static MessageId From(long value) => new(value);

    public override string ToString() => Value.ToString();
}

internal static class TypedNumbers
{
    public static long[] Numbers<T>(this IEnumerable<T> items) where T : ITypedNumber<T> => [.. items.Select(item => item.Value)];
}

internal sealed class TypedNumberConverter<T> : JsonConverter<T> where T : ITypedNumber<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => T.From(reader.GetInt64());

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteNumberValue(value.Value);
}
