using QRCoder;

namespace ChatWeb.Pages.Security;

internal static class QrCode
{
    /// <returns>The modules along one side, with the quiet zone, and an SVG path of the dark ones.</returns>
    public static (int Size, string Path) Draw(string text)
    {
        using var code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.L);
        var rows = code.ModuleMatrix;
        var squares = rows.SelectMany((row, y) => Enumerable.Range(0, row.Count).Where(x => row[x]).Select(x => $"M{x} {y}h1v1h-1z"));
        return (rows.Count, string.Concat(squares));
    }
}
