namespace ChatWeb.Rendering;

/// <summary>
/// The CRC-32 of two texts joined, from the CRC of each. A CRC is a polynomial remainder, so appending n bytes
/// multiplies the first CRC by x^8n and adds the second. Polynomials are held as gzip holds them, with x^0 in the top bit.
/// </summary>
internal static class JoinedCrc
{
    private const uint Modulus = 0xEDB88320;
    private const uint One = 1u << 31;

    public static uint Append(uint first, uint shiftForSecond, uint second) => Multiply(first, shiftForSecond) ^ second;

    /// <summary>x^(8 × length), by repeated squaring.</summary>
    public static uint ShiftFor(int length)
    {
        var result = One;
        for (var power = One >> 8; length > 0; length >>= 1, power = Multiply(power, power))
            result = (length & 1) == 1 ? Multiply(result, power) : result;
        return result;
    }

    private static uint Multiply(uint left, uint right)
    {
        var product = 0u;
        for (; left != 0; left <<= 1)
        {
            product ^= right * (left >> 31);
            right = (right >> 1) ^ (Modulus * (right & 1));
        }
        return product;
    }
}
