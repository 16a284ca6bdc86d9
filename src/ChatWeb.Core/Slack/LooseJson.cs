using System.Text.Json;

namespace ChatWeb.Core.Slack;

/// <summary>Slack's JSON, read forgivingly: a field that is missing, null or of another type is simply absent.</summary>
internal readonly struct LooseJson(JsonElement element)
{
    public LooseJson this[string name] => IsObject && element.TryGetProperty(name, out var value) ? new(value) : default;

    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    public bool IsFalse => element.ValueKind == JsonValueKind.False;

    public IEnumerable<LooseJson> Items =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray().Select(item => new LooseJson(item)) : [];

    public IEnumerable<string> Texts => Items.Select(item => item.Text).OfType<string>();

    /// <summary>A string or number that is not blank.</summary>
    public string? Text => string.IsNullOrWhiteSpace(Raw) ? null : Raw;

    /// <summary>A string or number, made storable.</summary>
    public string Raw => element.ValueKind switch
    {
        JsonValueKind.String => TypedText.Repair(Unquote()),
        JsonValueKind.Number => element.GetRawText(),
        _ => "",
    };

    // GetString refuses half of a surrogate pair, which Slack leaves wherever it cuts text through an emoji.
    private string Unquote()
    {
        try
        {
            return element.GetString()!;
        }
        catch (InvalidOperationException)
        {
            var bytes = System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(element)[1..^1];
            return System.Text.RegularExpressions.Regex.Unescape(System.Text.Encoding.UTF8.GetString(bytes));
        }
    }
}
