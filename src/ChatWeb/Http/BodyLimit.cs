using ChatWeb.Core.Files;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Http;

/// <summary>How large the body of a request may be.</summary>
/// <param name="MaxFileBytes">What its files may add to that. Null if it takes none.</param>
internal sealed record BodyLimit(int MaxBytes, Func<Limits, long>? MaxFileBytes, Func<Limits, Refusal> TooLarge)
{
    public const int MaxTextBytes = 1 << 20;

    public static BodyLimit Small { get; } = new(64 << 10, null, _ => Refusal.TooLarge("This form can have at most 64 KB."));

    public static BodyLimit Text { get; } = new(MaxTextBytes, null, _ => IncomingForm.TooLarge());

    public static BodyLimit Picture { get; } =
        new(MaxTextBytes, _ => SmallPicture.MaxUploadMegabytes << 20, _ => SmallPicture.TooLarge());

    public static BodyLimit UserList { get; } =
        new(MaxTextBytes, _ => Core.Provisioning.UserList.MaxKilobytes << 10, _ => Core.Provisioning.UserList.TooLarge());

    public static BodyLimit File { get; } = new(MaxTextBytes, limits => limits.FileBytes, Uploads.TooLarge);

    public static BodyLimit Files { get; } = File with { MaxFileBytes = limits => limits.FileBytes * Limits.MaxFilesPerMessage };

    public static BodyLimit Zip { get; } = new(
        MaxTextBytes, limits => (long)limits.ImportMegabytes << 20,
        limits => Refusal.TooLarge(
            $"An export can have at most {limits.ImportMegabytes:N0} MB. Raise Limits:ImportMegabytes to import this one."));
}
