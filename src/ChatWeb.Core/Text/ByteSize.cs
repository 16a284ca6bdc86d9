namespace ChatWeb.Core.Text;

internal static class ByteSize
{
    public static string Write(long size) => size switch
    {
        1 => "1 byte",
        < 1 << 10 => $"{size:N0} bytes",
        < 1 << 20 => $"{size / 1024.0:0} KB",
        < 10L << 30 => $"{size / 1048576.0:#,0.#} MB",
        _ => $"{size / 1073741824.0:#,0.#} GB",
    };
}
