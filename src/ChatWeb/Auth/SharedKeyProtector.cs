using System.Security.Cryptography;
using System.Text;
using ChatWeb.Core.Data;
using Microsoft.AspNetCore.DataProtection;

namespace ChatWeb.Auth;

/// <summary>
/// Encrypts OIDC state with a key in PostgreSQL, so any node can decrypt it. The framework's key ring is cached per node, and would miss
/// a restore or another node's new key.
/// </summary>
internal sealed class SharedKeyProtector(byte[] key, string purposes) : IDataProtector
{
    private const int NonceBytes = 12;
    private const int TagBytes = 16;
    private const int Header = NonceBytes + TagBytes;

    private byte[] Purposes => Encoding.UTF8.GetBytes(purposes);

    public static async Task<SharedKeyProtector> Of(SiteKeys keys) =>
        new(await keys.Get("sign-on", () => RandomNumberGenerator.GetBytes(32)), "");

    public IDataProtector CreateProtector(string purpose) => new SharedKeyProtector(key, $"{purposes}\n{purpose}");

    public byte[] Protect(byte[] plaintext)
    {
        var box = RandomNumberGenerator.GetBytes(Header + plaintext.Length);
        using var cipher = new AesGcm(key, TagBytes);
        cipher.Encrypt(box.AsSpan(..NonceBytes), plaintext, box.AsSpan(Header..), box.AsSpan(NonceBytes..Header), Purposes);
        return box;
    }

    public byte[] Unprotect(byte[] protectedData)
    {
        var box = protectedData.Length >= Header ? protectedData.AsSpan() : throw new CryptographicException("The data is too short.");
        var plaintext = new byte[box.Length - Header];
        using var cipher = new AesGcm(key, TagBytes);
        cipher.Decrypt(box[..NonceBytes], box[Header..], box[NonceBytes..Header], plaintext, Purposes);
        return plaintext;
    }
}
