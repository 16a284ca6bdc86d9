using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace ChatWeb.Core.Primitives;

internal static class CompactJson
{
    /// <summary>For JSON that no page embeds: it has no nulls, and escapes only what it must.</summary>
    public static JsonSerializerOptions Options { get; } = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Adds the fields of an object to a JSON object.</summary>
    public static JsonObject Merge(JsonObject first, object more)
    {
        foreach (var (name, value) in JsonSerializer.SerializeToNode(more, Options)!.AsObject())
            first[name] = value?.DeepClone();
        return first;
    }
}
