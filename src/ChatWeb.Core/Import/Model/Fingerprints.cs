using System.Security.Cryptography;
using System.Text;

namespace ChatWeb.Core.Import.Model;

internal static class Fingerprints
{
    /// <summary>Fingerprints are stored, so this must stay as it is.</summary>
    public static long Of(string text) => BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
