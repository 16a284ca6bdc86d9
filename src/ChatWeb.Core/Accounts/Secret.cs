using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace ChatWeb.Core.Accounts;

/// <summary>Random tokens for sign-ins, links and webhooks. Only their hashes are stored.</summary>
internal static class Secret
{
    public static string New() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(24));

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
