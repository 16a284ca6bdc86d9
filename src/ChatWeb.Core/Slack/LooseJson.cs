using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Slack;

/// <summary>Lenient access to other programs' JSON: a field that is missing, null or of the wrong type is treated as absent.</summary>
internal readonly partial struct LooseJson(JsonElement element)
{
    public LooseJson this[string name]
    {
        get
        {
            try
            {
                return IsObject && element.TryGetProperty(name, out var value) ? new(value) : default;
            }
            catch (InvalidOperationException)
            {
                // Another field's name holds half of a surrogate pair.
                return default;
            }
        }
    }

    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool HasFields => IsObject && element.GetPropertyCount() > 0;

    public bool IsTrue => element.ValueKind == JsonValueKind.True || Raw is "true" or "1";

    public bool IsFalse => element.ValueKind == JsonValueKind.False || Raw is "false" or "0";

    /// <summary>Its JSON.</summary>
    public ReadOnlySpan<byte> Bytes => Exists ? JsonMarshal.GetRawUtf8Value(element) : [];

    public int? Number => int.TryParse(Raw, out var number) ? number : null;

    public IEnumerable<LooseJson> Items =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray().Select(item => new LooseJson(item)) : [];

    /// <summary>Also takes a list that is written inside a string, as in a form.</summary>
    public IEnumerable<LooseJson> ItemsOrEncoded => element.ValueKind == JsonValueKind.String ? Parse(Raw).Items : Items;

    public IEnumerable<string> Texts => Items.Select(item => item.Text).OfType<string>();

    /// <summary>A string or number that is not blank.</summary>
    public string? Text => string.IsNullOrWhiteSpace(Raw) ? null : Raw;

    /// <summary>A string or number, made storable.</summary>
    public string Raw => element.ValueKind switch
    {
        JsonValueKind.String => UserInput.Repair(Unquote()),
        JsonValueKind.Number => element.GetRawText(),
        _ => "",
    };

    private JsonElement Element => element;

    /// <summary>
    /// Accepts unescaped line breaks and tabs in strings, which shell scripts send. Returns an empty value for any other error.
    /// </summary>
    public static LooseJson Parse(string json)
    {
        try
        {
            var mended = Quoted().Replace(json, text => Control().Replace(text.Value, sign => $"\\u{(int)sign.Value[0]:x4}"));
            return new(JsonSerializer.Deserialize<JsonElement>(UserInput.Repair(mended)));
        }
        catch (JsonException)
        {
            return default;
        }
    }

    public static LooseJson Of<T>(T fields) => new(JsonSerializer.SerializeToElement(fields));

    /// <summary>How many items its lists have, at any depth. That includes a list that is written inside a string.</summary>
    public int CountItems() => ItemsOrEncoded.Sum(item => 1 + CountItems(item.Element));

    /// <summary>The other, if this is blank.</summary>
    public LooseJson Or(LooseJson other) => Text is null ? other : this;

    private static int CountItems(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().Sum(item => 1 + CountItems(item)),
        JsonValueKind.Object => value.EnumerateObject().Sum(field => CountItems(field.Value)),
        _ => 0,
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
            var bytes = JsonMarshal.GetRawUtf8Value(element)[1..^1];
            return Regex.Unescape(System.Text.Encoding.UTF8.GetString(bytes));
        }
    }

    [GeneratedRegex("""
        "(?>[^"\\]+|\\.)*"?
        """, RegexOptions.Singleline)]
    private static partial Regex Quoted();

    [GeneratedRegex(@"[\0-\x1F]")]
    private static partial Regex Control();
}
