using NetVips;

namespace ChatWeb.Cli;

/// <summary>Pictures for the demo, drawn on the spot so that none has to be shipped.</summary>
internal static class DemoPictures
{
    public static byte[] Sketch(string accent, int rows) => Png($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="640" height="420">
          <rect width="640" height="420" fill="#f5f6f9"/><rect width="150" height="420" fill="#e1e4ea"/>
          <circle cx="395" cy="140" r="56" fill="{accent}" opacity="0.3"/><circle cx="395" cy="140" r="24" fill="{accent}"/>
          {string.Concat(Enumerable.Range(0, rows).Select(Row))}
          <rect x="275" y="228" width="240" height="16" rx="8" fill="#c3c8d2"/>
          <rect x="335" y="276" width="120" height="40" rx="10" fill="{accent}"/>
        </svg>
        """);

    public static byte[] Sunrise() => Png("""
        <svg xmlns="http://www.w3.org/2000/svg" width="256" height="256">
          <rect width="256" height="256" fill="#ffd9a0"/><circle cx="170" cy="100" r="44" fill="#f0703c"/>
          <path d="M0 256V190l80-90 70 80 36-30 70 70v36z" fill="#35527a"/>
        </svg>
        """);

    public static byte[] Boat() => Png("""
        <svg xmlns="http://www.w3.org/2000/svg" width="96" height="96">
          <path d="M52 4v56h36z" fill="#f0703c"/><path d="M44 20v40H14z" fill="#4f86f0"/><path d="M6 68h84L74 90H22z" fill="#8a6a4a"/>
        </svg>
        """);

    private static string Row(int row) => $"<rect x='20' y='{24 + (row * 36)}' width='110' height='16' rx='8' fill='#c3c8d2'/>";

    private static byte[] Png(string svg)
    {
        using var image = Image.SvgloadBuffer(System.Text.Encoding.UTF8.GetBytes(svg));
        return image.PngsaveBuffer();
    }
}
