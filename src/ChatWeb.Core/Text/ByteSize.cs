using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Text;

internal static class ByteSize
{
    public static Phrase Write(long size) => size switch
    {
        < 1 << 10 => Phrase.Plural(size, "{0} byte", "{0} bytes"),
        < 1 << 20 => $"{size / 1024.0:0} KB",
        < 10L << 30 => $"{size / 1048576.0:#,0.#} MB",
        _ => $"{size / 1073741824.0:#,0.#} GB",
    };
}
