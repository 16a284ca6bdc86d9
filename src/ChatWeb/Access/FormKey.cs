using System.Security.Cryptography;
using System.Text.Json;
using ChatWeb.Http;

namespace ChatWeb.Access;

/// <param name="SignIn">The hash of the sign-in that the form came with.</param>
internal sealed record FormResponse(int Status, Dictionary<string, string?[]> Headers, byte[] Body, string SignIn);

/// <summary>
/// Identifies one submit of a form. The key is never stored, and it encrypts the stored response, which may contain secrets.
/// </summary>
internal sealed class FormKey
{
    /// <summary>A hidden field with a random value, from <c>_FormKey</c>.</summary>
    public const string Field = "formKey";

    /// <summary>A query parameter that replaces the hidden field, for forms in markup that all members share.</summary>
    public const string Version = "version";

    private const int NonceSize = 12;
    private const int TagSize = 16;

    private readonly byte[] key;

    private FormKey(byte[] key) => this.key = key;

    public string Hash => Convert.ToHexStringLower(SHA256.HashData(key));

    /// <returns>Null for a form without a key.</returns>
    public static FormKey? Of(HttpContext context)
    {
        var request = context.Request;
        var secret = request.Field(Field) ?? (request.Query.ContainsKey(Version) ? Cookies.SignIn(context) : null);
        var fields = request.Form.Select(field => new { field.Key, Values = field.Value.ToArray() });
        return secret is null ? null : new(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(
            new { secret, Address = request.Path + request.QueryString, fields, context.Features.Get<IncomingForm>()?.FileName })));
    }

    public byte[] Encrypt(FormResponse saved)
    {
        var plain = JsonSerializer.SerializeToUtf8Bytes(saved);
        byte[] stored = [.. RandomNumberGenerator.GetBytes(NonceSize), .. new byte[TagSize + plain.Length]];
        using var aes = new AesGcm(key, TagSize);
        aes.Encrypt(stored.AsSpan(0, NonceSize), plain, stored.AsSpan(NonceSize + TagSize), stored.AsSpan(NonceSize, TagSize));
        return stored;
    }

    public FormResponse Decrypt(byte[] stored)
    {
        var plain = new byte[stored.Length - NonceSize - TagSize];
        using var aes = new AesGcm(key, TagSize);
        aes.Decrypt(stored.AsSpan(0, NonceSize), stored.AsSpan(NonceSize + TagSize), stored.AsSpan(NonceSize, TagSize), plain);
        return JsonSerializer.Deserialize<FormResponse>(plain)!;
    }
}
