namespace ChatWeb.Core.Files;

/// <param name="Key">Its random name in the file store.</param>
/// <param name="ImageType">Set only for a picture that is safe to show. Then it has a thumbnail of this width and height.</param>
/// <param name="MediaType">Set only for video and audio.</param>
internal sealed record StoredFile(
    string Key, string Name, long Size, string? ImageType, int? Width, int? Height, string? MediaType = null, bool IsAnimated = false,
    bool IsCropped = false)
{
    /// <summary>What a bot has called it, where that is not its name.</summary>
    public string? Title { get; init; }

    /// <summary>Set for a file from a bot. Its copies in other chats have the same.</summary>
    public long? UploadId { get; init; }

    /// <summary>The end of a query for what <see cref="NamesOf"/> gives.</summary>
    public const string NamesSql = "string_agg(name, ', ' order by position) from files";

    public static string? NamesOf(IReadOnlyList<StoredFile> files) =>
        files is [] ? null : string.Join(", ", files.Select(file => file.Name));

    public static string ThumbnailOf(string key) => key + ".webp";
}
