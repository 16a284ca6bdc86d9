using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace ChatWeb.Core.Localization;

/// <summary>
/// Stores a phrase untranslated, for a reader whose language is not known yet, as of a job's failure. One without values is its English
/// text, which is also how earlier versions stored every sentence. Any other is a JSON object of its text and values.
/// </summary>
internal sealed class PhraseConverter : JsonConverter<Phrase>
{
    private const string ObjectStart = "{\"text\":";

    /// <summary>For a column of the type text.</summary>
    public static string ToColumn(Phrase phrase) => ToJson(phrase) is JsonObject json ? json.ToJsonString() : phrase.Text;

    public static Phrase FromColumn(string stored) =>
        stored.StartsWith(ObjectStart, StringComparison.Ordinal) ? FromJson(JsonNode.Parse(stored)!) : new(stored, []);

    public override Phrase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        FromJson(JsonNode.Parse(ref reader)!);

    public override void Write(Utf8JsonWriter writer, Phrase value, JsonSerializerOptions options) => ToJson(value).WriteTo(writer);

    private static JsonNode ToJson(Phrase phrase) => phrase is { Values: [], Context: null } ? phrase.Text : ToObject(phrase);

    private static JsonObject ToObject(Phrase phrase)
    {
        var json = new JsonObject { ["text"] = phrase.Text, ["values"] = new JsonArray([.. phrase.Values.Select(ValueToJson)]) };
        if (phrase.PluralText is not null)
            (json["plural"], json["count"]) = (phrase.PluralText, phrase.Count);
        if (phrase.Context is not null)
            json["context"] = phrase.Context;
        return json;
    }

    private static JsonNode? ValueToJson(object? value) => value switch
    {
        Phrase phrase => ToObject(phrase),
        Formatted { Value: int or long or double } formatted =>
            new JsonObject { ["number"] = Convert.ToDouble(formatted.Value), ["format"] = formatted.Format },
        Formatted formatted => formatted.Value.ToString(formatted.Format, null),
        int or long or double => Convert.ToDouble(value),
        _ => value?.ToString(),
    };

    private static Phrase FromJson(JsonNode json) => json is JsonValue
        ? new((string)json!, [])
        : new((string)json["text"]!, json["values"]!.AsArray().Select(ValueFromJson))
        {
            PluralText = (string?)json["plural"],
            Count = (long?)json["count"] ?? 0,
            Context = (string?)json["context"],
        };

    private static object? ValueFromJson(JsonNode? json) => json?.GetValueKind() switch
    {
        JsonValueKind.Object when json["number"] is { } number => new Formatted((double)number, (string)json["format"]!),
        JsonValueKind.Object => FromJson(json),
        JsonValueKind.Number => (double)json,
        _ => (string?)json,
    };
}
